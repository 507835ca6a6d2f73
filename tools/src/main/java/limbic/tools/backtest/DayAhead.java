package limbic.tools.backtest;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import limbic.firmware.config.Config;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.forecast.Points;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.loop.Pipeline;
import limbic.tools.sim.Signal;

/** Gives a pipeline the file's signals known ahead as a market does: a day's at 13:00 on the day before. */
final class DayAhead {
    private static final LocalTime PUBLISHED = LocalTime.of(13, 0);

    private final Map<TimeSeries, Signal> signals = new LinkedHashMap<>();
    private final ZoneId zone;
    private final long endMillis;
    private LocalDate nextDay;
    private long dueMillis = Long.MIN_VALUE;

    DayAhead(Config config, FileSignals history, Pipeline pipeline) {
        config.suppliedAhead().stream()
                .filter(name -> history.has(FileSignals.ahead(name)))
                .forEach(name -> signals.put(pipeline.series(name), history.signal(FileSignals.ahead(name))));
        zone = config.board().zone();
        endMillis = history.endMillis();
        nextDay = LocalDate.ofInstant(Instant.ofEpochMilli(history.recording().firstMillis()), zone);
    }

    /** Before each cycle. */
    void publishUpTo(long epochMillis) {
        while (epochMillis >= dueMillis && !signals.isEmpty()) {
            long fromMillis = nextDay.atStartOfDay(zone).toInstant().toEpochMilli();
            dueMillis = nextDay.atTime(PUBLISHED).atZone(zone).toInstant().toEpochMilli();
            nextDay = nextDay.plusDays(1);
            long untilMillis = nextDay.atStartOfDay(zone).toInstant().toEpochMilli();
            signals.forEach((series, column) -> {
                NavigableMap<Long, Double> values = new TreeMap<>();
                for (long at = fromMillis; at < untilMillis; at += PlannerSpec.STEP_MILLIS) {
                    values.put(at, at < endMillis ? column.at(at) : Double.NaN);
                }
                series.update(new Points(values, Points.Stamp.START));
            });
        }
    }
}
