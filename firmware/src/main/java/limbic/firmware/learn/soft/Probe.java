package limbic.firmware.learn.soft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One target's model and an even sample of its examples, on which to try rows that never came. */
final class Probe {
    private static final int HOURS = 24;

    final Sizes sizes;

    /** In a scattered order. */
    final List<float[]> rows = new ArrayList<>();

    private final HiddenLayers layers;
    private final Fits fits;
    private final double[] origins;
    private final SparseFeatures phi;

    Probe(HiddenLayers layers, Target target, double[] origins) {
        this.layers = layers;
        this.origins = origins;
        sizes = layers.sizes;
        fits = target.fits;
        phi = new SparseFeatures(sizes);
        Examples examples = target.examples;
        double most = examples.multiplicity(examples.size() - 1);
        Random random = new Random(0);
        for (int slot = 0; slot < examples.size(); slot++) {
            if (examples.weight(slot) > 0 && random.nextDouble() * most < examples.multiplicity(slot)) {
                rows.add(new float[sizes.rowLength]);
                examples.read(slot, rows.get(rows.size() - 1));
            }
        }
        Collections.shuffle(rows, random);
    }

    double estimate(float[] row) {
        layers.expand(row, phi);
        return fits.estimate(phi, fits.blend);
    }

    /** Where an input's own value lies in a row. */
    int place(int input) {
        return input == Explanation.TIME_OF_DAY ? sizes.time : input;
    }

    /** The same, followed by the places of its copies. */
    int[] places(int input) {
        return input == Explanation.TIME_OF_DAY
                ? new int[] {sizes.time}
                : IntStream.iterate(input, k -> k < sizes.time, k -> k + sizes.inputs)
                        .toArray();
    }

    /** A row's value in the input's own unit. */
    double reading(int input, double value) {
        if (input == Explanation.TIME_OF_DAY) {
            return HOURS * value;
        }
        // A zero must not come back as the rounding of its origin.
        double reading = origins[input] + value;
        return Math.abs(reading) <= Math.ulp((float) value) ? 0 : reading;
    }

    /** All that the rows hold at a place, rising. */
    double[] sorted(int place) {
        return rows.stream()
                .mapToDouble(row -> row[place])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
