package limbic.firmware.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** Updates every sensor that is made of others, and lets estimates stand in. After start-up it allocates nothing. */
public final class DerivedSensors {
    private static final int NONE = -1;

    private final Sensor[] sensors;
    private final List<Consumer<Moment>> updates = new ArrayList<>();
    private final List<Runnable> sums = new ArrayList<>();
    private final Map<EstimateSpec, Estimate> estimates = new LinkedHashMap<>();
    private final List<ReadingGroup> readings = new ArrayList<>();

    /** For each sensor, the place of its fallback. */
    private final int[] fallbacks;

    private final double[] bestValues;

    /** {@code periodMillis} is 0 for a recording. */
    public DerivedSensors(List<Sensor> all, LocalCalendar calendar, long periodMillis) {
        sensors = all.toArray(Sensor[]::new);
        fallbacks = new int[sensors.length];
        Arrays.fill(fallbacks, NONE);
        for (int s = 0; s < sensors.length; s++) {
            Sensor sensor = sensors[s];
            if (sensor.spec().derivation() instanceof Arithmetic arithmetic) {
                Sensor[] inputs = arithmetic.inputs().stream().map(all::get).toArray(Sensor[]::new);
                if (arithmetic instanceof Balance balance
                        && balance.counted()
                        && periodMillis > 0
                        && Stream.of(inputs)
                                .anyMatch(input -> input.spec().counting().counts())) {
                    CountedSum counted = new CountedSum(balance, sensor, inputs);
                    updates.add(now -> counted.update(now.nanos()));
                } else {
                    updates.add(now -> compute(arithmetic, sensor, inputs, now));
                }
                if (arithmetic instanceof Sum sum) {
                    sums.add(() -> sum.addExcursions(sensor, inputs));
                }
            } else if (sensor.spec().derivation() instanceof Estimated which) {
                Estimate estimate = estimates.computeIfAbsent(which.spec(), spec -> {
                    Estimate first = new Estimate(spec, all, calendar, periodMillis);
                    updates.add(first::sample);
                    return first;
                });
                add(s, which, estimate);
            }
        }
        bestValues = new double[IntStream.of(fallbacks).allMatch(place -> place == NONE) ? 0 : sensors.length];
    }

    private void add(int place, Estimated which, Estimate estimate) {
        Sensor sensor = sensors[place];
        updates.add(now -> estimate.update(sensor, which, now.nanos()));
        which.standsInFor().forEach(failing -> fallbacks[failing] = place);
        if (!which.isResidual()) {
            readings.add(EstimateReadings.of(sensor, estimate.target(which.target())));
        }
    }

    private static void compute(Arithmetic arithmetic, Sensor sensor, Sensor[] inputs, Moment now) {
        arithmetic.update(sensor, inputs, now.nanos());
        for (Sensor input : inputs) {
            if (input.isNew()) {
                return;
            }
        }
        sensor.markRepeated();
    }

    /** After the sensors that are measured have had their update. No estimate sees another's stand-in. */
    public void update(Moment now) {
        for (int u = 0; u < updates.size(); u++) {
            updates.get(u).accept(now);
        }
        for (int s = 0; s < bestValues.length; s++) {
            SensorSpec spec = sensors[s].spec();
            Derivation derivation = spec.derivation();
            if (fallbacks[s] != NONE) {
                sensors[s].standIn(sensors[fallbacks[s]].value());
            } else if (derivation != null && !spec.counting().counts() && restsOnAStandIn(s)) {
                sensors[s].standIn(spec.calibration().apply(derivation.of(bestValues)));
            }
            bestValues[s] = sensors[s].bestValue();
        }
    }

    /** Outside a cycle: gives each sum the excursions that its terms have now. */
    public void sumExcursions() {
        for (int s = 0; s < sums.size(); s++) {
            sums.get(s).run();
        }
    }

    /** One that has failed by its own checks has no stand-in. */
    private boolean restsOnAStandIn(int place) {
        return sensors[place].health() == Health.STALE;
    }

    public List<Estimate> estimates() {
        return List.copyOf(estimates.values());
    }

    public List<ReadingGroup> readings() {
        return readings;
    }
}
