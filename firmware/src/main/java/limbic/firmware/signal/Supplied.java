package limbic.firmware.signal;

import java.util.List;

/** A sensor that a controller updates. {@code meaning} says what it is. */
public record Supplied(String meaning) implements Derivation {
    @Override
    public List<Integer> inputs() {
        return List.of();
    }

    @Override
    public double of(double[] values) {
        return Double.NaN;
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return meaning;
    }

    @Override
    public boolean isBuiltIn() {
        return true;
    }
}
