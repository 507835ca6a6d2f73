package limbic.firmware.estimate;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** One of an estimate's sensors: the value of a target, by its place among the targets, or that one's residual. */
public record Estimated(EstimateSpec spec, int target, boolean isResidual, List<Integer> standsInFor)
        implements Derivation {
    /** Steps that may give nothing before it is stale. */
    private static final int PATIENCE = 3;

    public SensorSpec sensor(String name, String unit) {
        double largest = SensorSpec.Checks.LARGEST;
        return new SensorSpec(
                name,
                unit,
                this,
                Calibration.Linear.IDENTITY,
                Counting.NONE,
                new SensorSpec.Smoothing(1, 0),
                new SensorSpec.Checks(-largest, largest, PATIENCE * spec.stepMillis(), 0));
    }

    @Override
    public List<Integer> inputs() {
        return Stream.concat(
                        spec.inputs().stream(),
                        spec.targets().stream().skip(target).limit(1))
                .toList();
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        String measured = sensors.get(spec.targets().get(target)).name();
        if (isResidual) {
            return measured + " less its estimate, after learning for " + Durations.format(spec.learnMillis());
        }
        return measured + ", estimated from " + names(spec.inputs(), sensors)
                + (standsInFor.isEmpty() ? "" : "; the fallback of " + names(standsInFor, sensors));
    }

    private static String names(List<Integer> places, List<SensorSpec> sensors) {
        return Words.list(
                places.stream().map(place -> sensors.get(place).name()).toList());
    }

    @Override
    public double of(double[] values) {
        return Double.NaN;
    }

    @Override
    public boolean isLearned() {
        return true;
    }
}
