package limbic.tools.report;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.backtest.Bills;

/** Follows the tariff periods of some bills, and plots their means beside the cap. Each point is a true period. */
final class PeriodTrace {
    private final DemandTrigger trigger;
    private final long widthMillis;

    /** By stretch of that width, the highest period without shedding, and with it. */
    private final Map<Long, Bills.Period> unshed = new HashMap<>();

    private final Map<Long, Bills.Period> shed = new HashMap<>();

    /** Listens to the bills, which will cover so long a time. */
    PeriodTrace(Bills bills, long millis) {
        trigger = bills.trigger();
        widthMillis = trigger.periodMillis() * Buckets.width(millis / trigger.periodMillis(), Buckets.MOST_POINTS / 2);
        bills.listen(period -> {
            long stretch = Math.floorDiv(period.startMillis(), widthMillis);
            unshed.merge(stretch, period, BinaryOperator.maxBy(Comparator.comparingDouble(Bills.Period::unshed)));
            shed.merge(stretch, period, BinaryOperator.maxBy(Comparator.comparingDouble(Bills.Period::shed)));
        });
    }

    /** A stretch without readings breaks the line. */
    private Collection<Bills.Period> points() {
        Map<Long, Bills.Period> points = new TreeMap<>();
        unshed.keySet().stream()
                .filter(stretch -> !unshed.containsKey(stretch + 1))
                .map(stretch -> (stretch + 1) * widthMillis)
                .forEach(start -> points.put(start, new Bills.Period(start, Double.NaN, Double.NaN, Double.NaN)));
        Stream.concat(unshed.values().stream(), shed.values().stream())
                .forEach(period -> points.put(period.startMillis(), period));
        return points.values();
    }

    Plot plot(Config config, boolean sheds) {
        SensorSpec sensor = config.sensors().get(trigger.sensor());
        String title = "The mean of " + sensor.name() + " over each " + Durations.format(trigger.periodMillis())
                + (widthMillis > trigger.periodMillis() ? ", as the highest in " + Durations.format(widthMillis) : "");
        Collection<Bills.Period> points = points();
        Plot plot = Plot.overTime(
                        title,
                        config.board().zone(),
                        points.stream()
                                .mapToDouble(period -> period.startMillis() / 1000.0)
                                .toArray())
                .fromZero()
                .in(sensor.unit())
                .add(
                        sheds ? "without shedding" : "uncapped",
                        Plot.Role.ACTUAL,
                        points.stream().map(Bills.Period::unshed).toList());
        if (sheds) {
            plot.add(
                    "with shedding",
                    Plot.Role.MODEL,
                    points.stream().map(Bills.Period::shed).toList());
        }
        return plot.add(
                "cap",
                Plot.Role.PERSISTENCE,
                points.stream().map(Bills.Period::cap).toList());
    }
}
