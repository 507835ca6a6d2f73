package limbic.firmware.signal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import org.jspecify.annotations.Nullable;

/** How a sensor's readings are conditioned and judged. One without a {@code derivation} is measured. */
public record SensorSpec(
        String name,
        String unit,
        @Nullable Derivation derivation,
        Calibration calibration,
        Counting counting,
        Smoothing smoothing,
        Checks checks) {
    /** The median of so many readings, and then an exponential mean with this time constant. */
    public record Smoothing(int medianOf, long timeConstantMillis) {
        boolean isNone() {
            return medianOf == 1 && timeConstantMillis == 0;
        }
    }

    /**
     * When a sensor has failed.
     *
     * @param least the lowest value that a working sensor gives
     * @param staleMillis how long a reading holds when no new one comes
     * @param stuckMillis how long the very same reading may repeat, or 0 for ever
     */
    public record Checks(double least, double most, long staleMillis, long stuckMillis) {
        /** Larger than any physical quantity, and small enough to square in a float. */
        public static final double LARGEST = 1e18;
    }

    public boolean isDerived() {
        return derivation != null;
    }

    public boolean isLearned() {
        return derivation != null && derivation.isLearned();
    }

    public boolean isBuiltIn() {
        return derivation != null && derivation.isBuiltIn();
    }

    public boolean isResidual() {
        return derivation != null && derivation.isResidual();
    }

    /** Whether it is measured, or a sum. */
    public boolean isAdditive() {
        return inputs().isEmpty() || !Double.isNaN(gain(0));
    }

    /** Whether an estimate may stand in for the sensor at a place, or for one that it is computed from. */
    public static boolean hasFallback(List<SensorSpec> all, int place) {
        boolean[] has = new boolean[all.size()];
        all.stream()
                .flatMap(sensor -> Stream.ofNullable(sensor.derivation))
                .forEach(derivation -> derivation.standsInFor().forEach(failing -> has[failing] = true));
        for (int s = 0; s <= place; s++) {
            has[s] |= !all.get(s).isLearned() && all.get(s).inputs().stream().anyMatch(input -> has[input]);
        }
        return has[place];
    }

    /** The places of the sensors that it is made of. */
    public List<Integer> inputs() {
        return derivation == null ? List.of() : derivation.inputs();
    }

    /** As {@link Derivation#gain}. */
    public double gain(int input) {
        return requireNonNull(derivation).gain(input);
    }

    /** Fed from a history in its own unit, or else derived as ever. */
    public SensorSpec replayed(boolean recorded, Counting newCounting, Smoothing newSmoothing, Checks newChecks) {
        boolean derived = isDerived() && !recorded;
        return new SensorSpec(
                name,
                unit,
                derived ? derivation : null,
                derived ? calibration : Calibration.Linear.IDENTITY,
                newCounting,
                newSmoothing,
                newChecks);
    }

    /** On a scale that goes on below zero. */
    public boolean isTemperature() {
        return unit.matches("[°º] ?[CF]|℃|℉");
    }

    /** How many watts one of its unit is, or NaN if that is no unit of power. */
    public double wattsPerUnit() {
        return wattsPer(unit);
    }

    public static double wattsPer(String unit) {
        return switch (unit) {
            case "W" -> 1;
            case "kW" -> 1e3;
            case "MW" -> 1e6;
            default -> Double.NaN;
        };
    }

    /** For the key of a state that holds its values: its name, its unit, and its value for a reading of 1. */
    public String scale() {
        return name + "\t" + unit + "\t" + calibration.apply(1);
    }

    public SensorSpec withoutUnit() {
        return new SensorSpec(name, "", derivation, calibration, counting, smoothing, checks);
    }

    public SensorSpec with(Calibration other) {
        return new SensorSpec(name, unit, derivation, other, counting, smoothing, checks);
    }

    public SensorSpec with(Counting other) {
        return new SensorSpec(name, unit, derivation, calibration, other, smoothing, checks);
    }

    /** One that has a reading in each cycle, or a reason why not. */
    public static SensorSpec builtIn(String name, String unit, Derivation derivation) {
        SensorSpec plain = recorded(name, Counting.NONE);
        return new SensorSpec(name, unit, derivation, plain.calibration, plain.counting, plain.smoothing, plain.checks);
    }

    /** A column of a recorded file, in which an empty cell is missing at once. */
    public static SensorSpec recorded(String name, Counting counting) {
        return new SensorSpec(
                name,
                "",
                null,
                Calibration.Linear.IDENTITY,
                counting,
                new Smoothing(1, 0),
                new Checks(-Checks.LARGEST, Checks.LARGEST, 0, 0));
    }
}
