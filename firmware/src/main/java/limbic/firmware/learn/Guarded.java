package limbic.firmware.learn;

import java.util.Arrays;

/** Keeps the promises of {@link Learner} about bad numbers, so that a model's own file holds only its equations. */
final class Guarded implements Learner {
    /** Far beyond any scaled target, and small enough that no weight overflows. */
    static final float LARGEST = 16;

    private final Learner model;
    private final float[] safeInputs;
    private final float[] safeTargets;
    private boolean learnable;

    Guarded(int inputs, int outputs, Learner model) {
        this.model = model;
        safeInputs = new float[Require.within("inputs", inputs, 1, Require.MOST_SIGNALS)];
        safeTargets = new float[outputs];
        Arrays.fill(safeInputs, 0.5f);
    }

    static float bounded(float value) {
        return bounded(value, LARGEST);
    }

    static float bounded(float value, float limit) {
        return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        boolean complete = true;
        for (int i = 0; i < safeInputs.length; i++) {
            float input = inputs[i];
            if (input >= 0 && input <= 1) {
                safeInputs[i] = input;
            } else if (Float.isFinite(input)) {
                safeInputs[i] = input < 0 ? 0 : 1;
            } else {
                complete = false;
            }
        }
        learnable = complete;
        model.predict(safeInputs, outputs);
    }

    @Override
    public void learn(float[] targets) {
        if (learnable) {
            learnable = false;
            if (safeTargets.length == 1 && Math.abs(targets[0]) <= LARGEST) {
                model.learn(targets);
            } else if (bound(targets)) {
                model.learn(safeTargets);
            }
        }
    }

    /** Returns whether all are finite. */
    private boolean bound(float[] targets) {
        boolean complete = true;
        for (int p = 0; p < safeTargets.length; p++) {
            complete &= Float.isFinite(targets[p]);
            safeTargets[p] = bounded(targets[p]);
        }
        return complete;
    }

    @Override
    public void exchange(State state) {
        state.exchange(safeInputs);
        model.exchange(state);
    }
}
