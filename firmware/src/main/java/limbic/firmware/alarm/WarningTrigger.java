package limbic.firmware.alarm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.anomaly.wear.Projection;
import limbic.firmware.anomaly.wear.WearWatch;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * A sensor's trend will take it past its limits within some time.
 *
 * @param others the sensors that may explain its ups and downs
 */
public record WarningTrigger(int sensor, List<Integer> others, Limits limits, long beforeMillis, long periodMillis)
        implements Trigger {
    /** A warning stands until the limit is this much further off, so that it does not come and go. */
    private static final double RELEASE = 1.5;

    @Override
    public Condition start(Sources sources) {
        return new Projecting(sources);
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return "the trend of " + sensors.get(sensor).name() + " will take it "
                + limits.describe(sensors.get(sensor).unit()) + " within " + Durations.format(beforeMillis);
    }

    @Override
    public String explain(List<SensorSpec> sensors, Finding finding) {
        SensorSpec spec = sensors.get(sensor);
        Projection found = finding.projection();
        if (Double.isNaN(found.days)) {
            return spec.name() + " has no clear trend toward its limit";
        }
        return spec.name() + ShiftText.trend(found.slope, ShiftText.unitOfADifference(spec)) + ", will reach "
                + Words.number(found.slope > 0 ? limits.above() : limits.below(), spec.unit())
                + " at its heaviest load in about " + days(found.days, found.leastDays, found.mostDays);
    }

    private static String days(double days, double least, double most) {
        return Words.count(Math.round(days), "day") + " (" + (long) Math.floor(least) + " to " + (long) Math.ceil(most)
                + ")";
    }

    private final class Projecting implements Condition, Persistent {
        private final Sensor[] watched;
        private final double[] values;
        private final WearWatch wear;
        private final Projection projection = new Projection();
        private long rounds;

        Projecting(Sources sources) {
            watched = Stream.concat(Stream.of(sensor), others.stream())
                    .map(sources.sensors()::get)
                    .toArray(Sensor[]::new);
            values = new double[watched.length];
            wear = new WearWatch(
                    Stream.of(watched).map(Sensor::spec).toList(), 1, sources.calendar(), periodMillis, 0, 1);
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            wear.advance(now);
            for (int s = 0; s < values.length; s++) {
                values[s] = watched[s].value();
            }
            wear.sample(values, limits.crossedBy(values[0], false));
            if (rounds != wear.shifts().rounds()) {
                rounds = wear.shifts().rounds();
                wear.shifts().project(0, limits.below(), limits.above(), projection);
            }
            finding.set(projection.days, sensor, Finding.NO_LEAD);
            finding.projection().copy(projection);
            double mostDays = (active ? RELEASE : 1) * (double) beforeMillis / Durations.DAY;
            return projection.days <= mostDays ? Verdict.MET : Verdict.CLEAR;
        }

        @Override
        public List<ReadingGroup> readings(String name) {
            List<Reading> readings = List.of(
                    new Reading(
                            "days_left",
                            "days_left",
                            "days left",
                            "Until the trend reaches the limit.",
                            "d",
                            () -> projection.days),
                    new Reading(
                            "least_days",
                            "least_days",
                            "at least",
                            "The soonest that it may.",
                            "d",
                            () -> projection.leastDays),
                    new Reading("most_days", "most_days", "at most", "The latest.", "d", () -> projection.mostDays));
            return List.of(new ReadingGroup(
                    "warning",
                    "Days left",
                    "alarm",
                    name,
                    "d",
                    readings,
                    found -> new ReadingGroup.Summary(
                            Double.isNaN(found[0])
                                    ? "no clear trend toward its limit"
                                    : "about " + days(found[0], found[1], found[2]),
                            Double.NaN)));
        }

        /** Each sensor has a section, so that adding one loses nothing. */
        @Override
        public List<Part> learned(String owner) {
            String heading = "\t" + owner + "\t" + watched[0].spec().name();
            List<Part> parts = new ArrayList<>(List.of(new Part("trend" + heading, this)));
            IntStream.range(0, watched.length).forEach(s -> {
                SensorSpec spec = watched[s].spec();
                String key = "trend" + heading + "\n" + spec.name() + "\t" + spec.unit();
                parts.add(Part.pieceOf(this, key, state -> wear.exchange(state, s)));
            });
            return parts;
        }

        @Override
        public int revision() {
            return 1;
        }

        @Override
        public void exchange(State state, int revision) {
            wear.exchange(state);
        }
    }
}
