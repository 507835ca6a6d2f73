package limbic.tools.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import limbic.firmware.config.Config;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.tools.series.Recording;
import limbic.tools.sim.Signal;
import limbic.tools.table.DataFile;
import limbic.tools.table.ReadOptions;

/** A file's column, played from the scenario's start. Each value holds until the next, and the last for ever. */
final class RecordedSignal {
    private static final long MOST_ROWS = 2_000_000;

    private RecordedSignal() {}

    /** Without a time column, a row is a sample. {@code column} may be empty where there is only one. */
    static Signal read(Path file, String column, Config config, long startMillis) {
        LongStream.Builder times = LongStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        try {
            DataFile data = new DataFile(file, ReadOptions.in(config.board().zone()), share -> {});
            boolean obvious = column.isEmpty() && data.numericColumns().size() == 1;
            try (Recording recording =
                    new Recording(data, List.of(obvious ? data.numericColumns().get(0) : data.column(column)))) {
                recording.requireNumbers(0);
                if (recording.rows() > MOST_ROWS) {
                    throw new InputException(file + " has more than the limit of 2,000,000 rows for a scenario");
                }
                recording.playRows((epochMillis, row) -> {
                    times.add(
                            data.hasTime()
                                    ? epochMillis - recording.firstMillis()
                                    : epochMillis
                                            / Durations.SECOND
                                            * config.board().periodMillis());
                    values.add(row[0]);
                });
            }
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
        long[] at = times.build().toArray();
        double[] held = values.build().toArray();
        return epochMillis -> {
            int found = Arrays.binarySearch(at, epochMillis - startMillis);
            return held[Math.max(0, found >= 0 ? found : -found - 2)];
        };
    }
}
