package limbic.firmware.learn.soft;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.learn.linear.Cholesky;
import limbic.firmware.learn.linear.Job.Stage;

/**
 * Fits one target's models by least squares. One factorisation serves all of a memory's, since each is the beginning of
 * the next.
 */
final class Fitting {
    /** A target that has been this near to zero, as a share of its range, so often, and never lower, rests there. */
    private static final double NEAR_ZERO = 0.01;

    private static final double RESTING_SHARE = 0.05;

    /** The least share of the variance that is taken to be noise. */
    private static final double LEAST_NOISE = 1e-4;

    private final Target target;
    private final Examples examples;
    private final HiddenLayers layers;
    private final Sizes sizes;
    private final Cholesky solver;
    private final NormalSums sums;
    private final Fits draft;
    private final SparseFeatures phi;
    private final float[] row;
    private final double[] solution;

    /** The examples from the first number to before the second are being added. */
    private long from;

    private long until;
    private boolean anew;
    private boolean working;
    private double kept;
    private double noise;

    Fitting(Target target, HiddenLayers layers, Cholesky solver) {
        this.target = target;
        this.layers = layers;
        this.solver = solver;
        examples = target.examples;
        sizes = layers.sizes;
        sums = new NormalSums(sizes);
        draft = new Fits(sizes);
        phi = new SparseFeatures(sizes);
        row = new float[sizes.rowLength];
        solution = new double[sizes.features];
    }

    /** How many examples wait. */
    long backlog() {
        return examples.count() - until;
    }

    /** For when the hidden layers have moved: the sums are made anew, beginning with the sample of earlier examples. */
    List<Stage> restart() {
        return List.of(
                Stage.once(4 * (Examples.RECENT + Examples.SAMPLED), this::rescale),
                new Stage(sums::rows, sums::clear),
                new Stage(
                        () -> Math.max(0, examples.size() - Examples.RECENT),
                        sampled -> add(Examples.RECENT + sampled)),
                new Stage(sums::rows, this::fadeSample));
    }

    /** Adds the recent examples that wait, and solves. */
    List<Stage> update() {
        List<Stage> stages = new ArrayList<>();
        stages.add(Stage.once(1, this::takeBacklog));
        stages.add(new Stage(sums::rows, each -> sums.fade(each, kept)));
        stages.add(new Stage(() -> (int) (until - from), number -> add(Examples.slotOf(from + number))));
        for (int memory = 0; memory < NormalSums.MEMORIES; memory++) {
            int which = memory;
            stages.add(new Stage(sums::rows, each -> sums.load(each, which, noise, solver)));
            stages.add(new Stage(() -> (sizes.features + 1) / 2, pair -> {
                solver.factorTwoColumns(2 * pair, sums.leastPivot());
                return 4 * pair * (sizes.features - 2 * pair);
            }));
            stages.add(new Stage(() -> sizes.models.length, model -> solve(which, model)));
        }
        stages.replaceAll(stage -> stage.onlyIf(() -> working));
        return stages;
    }

    /** Before a round of either. */
    void begin(boolean placedAnew) {
        anew = placedAnew;
        working = target.canBeFitted() && (placedAnew || backlog() > 0);
    }

    /** After it. */
    void publish() {
        if (working) {
            draft.fitted = true;
            target.adopt(draft);
        }
    }

    private void rescale() {
        Moments scale = draft.scale;
        scale.clear();
        for (int slot = 0; slot < examples.size(); slot++) {
            scale.add(examples.value(slot), examples.weight(slot));
        }
        double near = NEAR_ZERO * (scale.most() - scale.least());
        int resting = 0;
        for (int slot = 0; slot < examples.size(); slot++) {
            resting += Math.abs(examples.value(slot)) <= near ? 1 : 0;
        }
        boolean rests = scale.least() >= -near && resting >= RESTING_SHARE * examples.size();
        draft.floor = rests ? Math.min(0, scale.least()) : Double.NEGATIVE_INFINITY;
    }

    /** In the short memory, the sample has the weight that is left for all before the recent examples. */
    private int fadeSample(int each) {
        double earlier = (double) Math.max(1, examples.count() - Examples.RECENT);
        return sums.fade(each, Math.min(1, target.memory() / earlier));
    }

    private void takeBacklog() {
        from = Math.max(anew ? 0 : until, examples.count() - Examples.RECENT);
        until = examples.count();
        kept = Math.exp((from - until) / target.memory());
        double variance = draft.scale.deviation() * draft.scale.deviation();
        noise = variance > 0 ? Math.max(LEAST_NOISE, Math.min(1, target.meanSquare() / variance)) : 1;
    }

    private int add(int slot) {
        double value = examples.value(slot);
        if (!(examples.weight(slot) > 0)) {
            return 1;
        }
        if (value < draft.floor && examples.weight(slot) >= Moments.TRUSTED) {
            draft.floor = value;
        }
        examples.read(slot, row);
        layers.expand(row, phi);
        return sums.add(phi, value - draft.scale.mean(), examples.weight(slot) * examples.multiplicity(slot));
    }

    private int solve(int memory, int model) {
        int features = sizes.models[model];
        solver.solveLeading(features, solution);
        float[] weights = draft.weights[memory * sizes.models.length + model];
        for (int k = 0; k < features; k++) {
            weights[k] = (float) solution[k];
        }
        return features * features / 2;
    }
}
