package limbic.firmware.learn.soft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import limbic.firmware.learn.linear.Job.Stage;

/** Finds the scales, the correlations and the units' centres from the examples of all targets. */
final class Placement {
    /** Keeps the width above zero while all examples are alike. */
    private static final double LEAST_WIDTH = 0.1;

    private final HiddenLayers layers;
    private final Correlations correlations;
    private final Sizes sizes;
    private final float[] row;
    private final int[] wins = new int[Sizes.UNITS];
    private final Moments distances = new Moments();
    private int nearest;

    Placement(HiddenLayers layers, Correlations correlations) {
        this.layers = layers;
        this.correlations = correlations;
        sizes = layers.sizes;
        row = new float[sizes.rowLength];
    }

    List<Stage> stages(List<Examples> stores) {
        int square = sizes.inputs * sizes.inputs;
        int cost = square + layers.centres.length;
        List<Stage> stages = new ArrayList<>();
        stages.add(Stage.once(square, this::clear));
        stores.forEach(store -> stages.add(each(store, sizes.rowLength * 4, this::scale)));
        stages.add(Stage.once(sizes.inputs, layers::rescale));
        stores.forEach(store -> stages.add(each(store, cost, this::compete)));
        stages.add(Stage.once(square, correlations::finish));
        stages.add(new Stage(() -> sizes.inputs, input -> {
            correlations.setGiven(input, true);
            return square;
        }));
        stores.forEach(store -> stages.add(each(store, cost, this::measure)));
        stages.add(Stage.once(cost, this::placeUnits));
        return stages;
    }

    /** In a scattered order, since neighbours are alike. The stride is a prime that is greater than any size. */
    private Stage each(Examples store, int cost, ObjDoubleConsumer<float[]> visit) {
        return new Stage(store::size, number -> {
            int slot = (int) (number * 1_000_003L % store.size());
            store.read(slot, row);
            visit.accept(row, store.weight(slot));
            return cost;
        });
    }

    private void clear() {
        for (Moments scale : layers.scales) {
            scale.clear();
        }
        correlations.clear();
        distances.clear();
        Arrays.fill(wins, 0);
    }

    private void scale(float[] example, double weight) {
        for (int i = 0; i < sizes.inputs; i++) {
            layers.scales[i].add(example[i], weight);
        }
    }

    /** Competitive learning: the nearest unit moves to the mean of all that it has won. Idle ones take new points. */
    private void compete(float[] example, double weight) {
        float[] point = layers.point(example);
        correlations.add(point, weight);
        if (weight < Moments.TRUSTED) {
            return;
        }
        int winner = findNearest(point) > 0 && wins[wins.length - 1] == 0 ? firstIdle() : nearest;
        float rate = 1f / ++wins[winner];
        for (int i = 0, k = winner * point.length; i < point.length; i++, k++) {
            layers.centres[k] =
                    wins[winner] == 1 ? point[i] : layers.centres[k] + rate * (point[i] - layers.centres[k]);
        }
    }

    private int firstIdle() {
        int unit = 0;
        while (unit < wins.length && wins[unit] > 0) {
            unit++;
        }
        return unit;
    }

    /** Returns the squared distance to the nearest unit that has won anything. */
    private float findNearest(float[] point) {
        float least = Float.POSITIVE_INFINITY;
        for (int unit = 0; unit < wins.length && wins[unit] > 0; unit++) {
            float squared = 0;
            for (int i = 0, k = unit * point.length; i < point.length; i++, k++) {
                squared += (point[i] - layers.centres[k]) * (point[i] - layers.centres[k]);
            }
            if (squared < least) {
                least = squared;
                nearest = unit;
            }
        }
        return least;
    }

    private void measure(float[] example, double weight) {
        if (weight >= Moments.TRUSTED) {
            float[] point = layers.point(example);
            distances.add(findNearest(point), 1);
            correlations.extendReach(point);
        }
    }

    /** σ² is the geometric mean of the squared distances to the nearest unit and to the middle of all examples. */
    private void placeUnits() {
        for (int unit = Math.max(1, firstIdle()); unit < wins.length; unit++) {
            System.arraycopy(layers.centres, 0, layers.centres, unit * sizes.dimensions, sizes.dimensions);
        }
        double width = Math.sqrt(Math.sqrt(distances.mean() * sizes.dimensions));
        layers.placeUnits((float) Math.max(LEAST_WIDTH, width), (float) distances.most());
    }
}
