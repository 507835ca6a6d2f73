package limbic.firmware.alarm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.anomaly.wear.Shift;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * Sensors depart from what has been learned of them, or of how they relate.
 *
 * @param learnSamples how many samples count as normal before it starts to judge
 * @param dated false where the time of a sample says nothing about the time of day
 */
public record AnomalyTrigger(
        List<Integer> sensors,
        long learnSamples,
        long periodMillis,
        double sensitivity,
        boolean dated,
        Optional<Mode> mode)
        implements Trigger {
    public static final long USUAL_LEARN_MILLIS = Durations.WEEK;
    public static final double LEAST_SENSITIVITY = 0.2;
    public static final double MOST_SENSITIVITY = 5;

    /**
     * The machine runs while this sensor is {@code above}. For {@code settleMillis} after a change nothing is judged.
     */
    public record Mode(int sensor, double above, long settleMillis) {
        public static final double USUAL_ABOVE = 0.5;
        public static final long USUAL_SETTLE_MILLIS = Durations.MINUTE;
    }

    @Override
    public Condition start(Sources sources) {
        return new AnomalyCondition(this, sources);
    }

    @Override
    public List<Integer> watched() {
        return sensors;
    }

    @Override
    public String describe(List<SensorSpec> all) {
        return Trigger.names(sensors, all) + " behaves unusually, after learning for "
                + Durations.format(learnSamples * periodMillis)
                + mode.map(by -> " on each side of " + all.get(by.sensor()).name() + " = " + Words.number(by.above()))
                        .orElse("");
    }

    @Override
    public String explain(List<SensorSpec> all, Finding finding) {
        SensorSpec sensor = all.get(finding.sensor());
        Shift shift = finding.shift();
        if (shift.sensor != Shift.NOBODY) {
            List<String> names = Stream.of(shift.first, shift.second)
                    .filter(place -> place != Shift.NOBODY)
                    .map(place -> all.get(sensors.get(place)).name())
                    .toList();
            return ShiftText.of(sensor, shift, names);
        }
        Evidence evidence = finding.evidence();
        if (!(evidence.score() > 0)) {
            return sensor.name() + " scores 0, where up to 1 is normal";
        }
        List<String> sources = new ArrayList<>();
        evidence.relatives()
                .forEach(place -> sources.add(all.get(sensors.get(place)).name()));
        if (evidence.standard() == Evidence.Standard.OTHERS_AND_ITS_PAST) {
            sources.add("its own past");
        }
        String expected = Words.number(evidence.expected(), sensor.unit());
        String comparison =
                switch (evidence.standard()) {
                    case USUAL_MOVEMENT -> "and has stood still for unusually long";
                    case USUAL_WEEK -> "where " + expected + " is usual at this time of the week";
                    case USUAL_NOISE -> "and is more erratic than usual";
                    default ->
                        "where " + expected
                                + (sources.isEmpty() ? " is usual" : " was expected from " + enumerate(sources));
                };
        return sensor.name() + " is " + Words.number(evidence.value(), sensor.unit()) + ", " + comparison + " (score "
                + Words.number(evidence.score()) + ")";
    }

    private static String enumerate(List<String> names) {
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
