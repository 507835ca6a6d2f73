package limbic.firmware.learn.soft;

import java.util.Set;
import limbic.firmware.learn.linear.Cholesky;

/**
 * Fits a soft sensor's linear and neo-fuzzy layers to rows that its caller keeps. It is internal, and allocates nothing
 * once made.
 *
 * <p>A row is the inputs, a delayed copy of each, the share of the day that has passed, and 1 on a weekend. An input
 * that is always NaN is not used. The rows are given twice: to {@link #measure}, and then to {@link #add}.
 */
public final class BatchFit {
    /** What was fitted. */
    public static final class Model {
        private final HiddenLayers layers;
        private final SparseFeatures phi;
        private final float[] weights;
        private final Moments target = new Moments();

        private Model(Sizes sizes) {
            layers = new HiddenLayers(sizes);
            phi = new SparseFeatures(sizes);
            weights = new float[sizes.features];
        }

        /**
         * Estimates the target.
         *
         * @param row as it was fitted on
         * @return the estimate
         */
        public double estimate(float[] row) {
            layers.expand(row, phi);
            return target.mean() + phi.dot(weights);
        }

        /**
         * Tells whether the estimate needs no extrapolation.
         *
         * @param row as it was fitted on
         * @return whether every input lies among those that were seen
         */
        public boolean isFamiliar(float[] row) {
            boolean familiar = true;
            for (int input = 0; input < layers.sizes.inputs; input++) {
                familiar &= layers.covers(input, row[input]);
            }
            return familiar;
        }

        /** {@return the mean of the target} */
        public double mean() {
            return target.mean();
        }

        /** {@return the standard deviation of the target} */
        public double deviation() {
            return target.deviation();
        }
    }

    private final Sizes sizes;
    private final Model draft;
    private final NormalSums sums;
    private final Cholesky solver;
    private final double[] solution;

    /**
     * Allocates all that it will need.
     *
     * @param inputs the most that a row has
     */
    public BatchFit(int inputs) {
        sizes = new Sizes(new Setup(inputs, 1, Set.of(Layer.LINEAR, Layer.NEO_FUZZY), 0, true, 0), 1);
        draft = newModel();
        sums = new NormalSums(sizes);
        solver = new Cholesky(sizes.features);
        solution = new double[sizes.features];
    }

    /** {@return a model to fit, which is for start-up} */
    public Model newModel() {
        return new Model(sizes);
    }

    /** Begins a fit. */
    public void clear() {
        for (Moments scale : draft.layers.scales) {
            scale.clear();
        }
        draft.target.clear();
        for (int row = 0; row < sums.rows(); row++) {
            sums.clear(row);
        }
    }

    /**
     * Takes an example for the scales.
     *
     * @param row its inputs
     * @param value its target
     */
    public void measure(float[] row, double value) {
        for (int input = 0; input < sizes.inputs; input++) {
            draft.layers.scales[input].add(row[input], 1);
        }
        draft.target.add(value, 1);
    }

    /** Puts the scales to use. */
    public void rescale() {
        draft.layers.rescale();
    }

    /**
     * Takes an example for the weights.
     *
     * @param row its inputs
     * @param value its target
     * @return about how many multiplications that took
     */
    public int add(float[] row, double value) {
        draft.layers.expand(row, draft.phi);
        return sums.add(draft.phi, value - draft.target.mean(), 1);
    }

    /**
     * Ends a fit of at least one example.
     *
     * @param noise about what share of the variance will be left, which sets the ridge
     * @param model takes the result
     */
    public void solve(double noise, Model model) {
        for (int row = 0; row < sums.rows(); row++) {
            sums.load(row, 0, noise, solver);
        }
        for (int column = 0; column < sizes.features; column += 2) {
            solver.factorTwoColumns(column, sums.leastPivot());
        }
        solver.solveLeading(sizes.features, solution);
        for (int k = 0; k < solution.length; k++) {
            model.weights[k] = (float) solution[k];
        }
        model.layers.copy(draft.layers);
        model.target.copy(draft.target);
    }
}
