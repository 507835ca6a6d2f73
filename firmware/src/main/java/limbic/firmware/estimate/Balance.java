package limbic.firmware.estimate;

import java.util.List;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/**
 * A sum of the meters of one house, which are read at different times and may not be all of them.
 *
 * @param counted whether it is formed by a {@link CountedSum}
 * @param neverNegative whether less than nothing reads 0, as where some panels have no meter
 */
public record Balance(Sum sum, boolean counted, boolean neverNegative) implements Arithmetic {
    @Override
    public List<Integer> inputs() {
        return sum.inputs();
    }

    @Override
    public double gain(int input) {
        return sum.gain(input);
    }

    @Override
    public double of(double[] values) {
        return bounded(sum.of(values));
    }

    double bounded(double value) {
        return neverNegative ? Math.max(0, value) : value;
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return sum.describe(sensors) + (counted ? ", as counted" : "") + (neverNegative ? ", at least 0" : "");
    }

    @Override
    public void update(Sensor total, Sensor[] terms, long nowNanos) {
        sum.update(total, terms, nowNanos, neverNegative ? 0 : Double.NEGATIVE_INFINITY);
    }
}
