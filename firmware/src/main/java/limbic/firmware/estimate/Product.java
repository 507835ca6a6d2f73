package limbic.firmware.estimate;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** A sum, or 1 if that has no terms, multiplied by some sensors and divided by others. */
public record Product(Sum sum, List<Integer> times, List<Integer> over) implements Arithmetic {
    @Override
    public List<Integer> inputs() {
        return Stream.of(sum.inputs(), times, over).flatMap(List::stream).toList();
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        String first = terms() == 0 ? "1" : terms() == 1 ? sum.describe(sensors) : "(" + sum.describe(sensors) + ")";
        return (first + Sum.each(" * ", times, sensors) + Sum.each(" / ", over, sensors)).replaceFirst("^1 \\* ", "");
    }

    @Override
    public double of(double[] values) {
        double product = terms() == 0 ? 1 : sum.of(values);
        for (int f = 0; f < times.size() + over.size(); f++) {
            product = apply(f, product, values[f < times.size() ? times.get(f) : over.get(f - times.size())]);
        }
        return product;
    }

    @Override
    public void update(Sensor derived, Sensor[] inputs, long nowNanos) {
        double product = terms() == 0 ? 1 : 0;
        for (int i = 0; i < inputs.length; i++) {
            double value = inputs[i].value();
            product = i < terms() ? product + sum.gain(i) * value : apply(i - terms(), product, value);
        }
        Health lack = Lack.among(inputs);
        if (lack == Health.OK && !Double.isNaN(product)) {
            derived.update(nowNanos, product, 0, false);
        } else {
            derived.lose(lack == Health.OK ? Health.UNDEFINED : lack);
        }
    }

    private int terms() {
        return sum.plus().size() + sum.minus().size();
    }

    private double apply(int factor, double product, double value) {
        // Adding zero makes −0 into 0.
        return factor < times.size() ? product * value + 0.0 : value == 0 ? Double.NaN : product / value + 0.0;
    }
}
