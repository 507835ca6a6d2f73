package limbic.firmware.estimate;

import java.util.List;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** A house's net power. A planner takes its own loads off, and a history from before it has none to take off. */
public record RestOfHouse(Sum metered) implements Arithmetic {
    @Override
    public List<Integer> inputs() {
        return metered.inputs();
    }

    @Override
    public double gain(int input) {
        return metered.gain(input);
    }

    @Override
    public double of(double[] values) {
        return metered.of(values);
    }

    @Override
    public void update(Sensor derived, Sensor[] inputs, long nowNanos) {
        metered.update(derived, inputs, nowNanos);
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return metered.describe(sensors) + ", less the planned loads";
    }

    @Override
    public boolean isBuiltIn() {
        return true;
    }
}
