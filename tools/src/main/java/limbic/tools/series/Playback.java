package limbic.tools.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.StepGrid;

/**
 * The one way from a recording's rows to steps. A value belongs to the time from its row on, and a total's rise to the
 * time before its row.
 *
 * @param counting by column
 * @param weighted whether each step gets one sample, its mean over time, and not the rows that lie in it
 */
public record Playback(Recording recording, StepGrid grid, IntFunction<Counting> counting, boolean weighted) {
    public Playback(Recording recording, StepGrid grid, IntFunction<Counting> counting) {
        this(recording, grid, counting, recording.isOfChanges());
    }

    /** The totals of a sum are counted one by one, which rows cannot show. */
    public Playback {
        weighted |= recording.terms().isPresent() && counting.apply(0).counts();
    }

    /** How the samples of a column add up. A weighted total is a rate already. */
    public Counting ofSamples(int column) {
        return weighted ? Counting.NONE : counting.apply(column);
    }

    /** Plays samples whose plain mean over each step is the right one. */
    public void play(Samples samples) {
        int columns = recording.columns().size();
        if (!weighted) {
            recording.playRows(recording.stepping(grid).toSteps(columns, this::counts, samples));
            return;
        }
        try {
            List<Means> held = new ArrayList<>();
            while (held.size() < columns) {
                held.add(recording.means(held.size(), counting.apply(held.size())));
            }
            long endMillis = recording.endMillis(IntStream.range(0, columns).anyMatch(this::counts));
            double[] row = new double[columns];
            long last = grid.index(
                    recording.isOfChanges() ? Math.min(recording.lastMillis(), endMillis - 1) : endMillis - 1);
            for (long index = grid.index(recording.firstMillis()); index <= last; index++) {
                long startMillis = grid.startMillis(index);
                long untilMillis = startMillis + grid.stepMillis();
                Arrays.setAll(
                        row,
                        column -> held.get(column)
                                .mean(startMillis, counts(column) ? untilMillis : Math.min(untilMillis, endMillis)));
                samples.accept(startMillis, row);
            }
            HeldColumn.close(held);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        samples.finish();
    }

    private boolean counts(int column) {
        return counting.apply(column).counts();
    }
}
