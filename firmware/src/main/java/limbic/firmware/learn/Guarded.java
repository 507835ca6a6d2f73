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
        return Math.abs(value) > LARGEST ? Math.copySign(LARGEST, value) : value;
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
        boolean complete = learnable;
        learnable = false;
        for (int p = 0; p < safeTargets.length; p++) {
            safeTargets[p] = targets[p];
            if (!(Math.abs(targets[p]) <= LARGEST)) {
                complete &= Float.isFinite(targets[p]);
                safeTargets[p] = bounded(targets[p]);
            }
        }
        if (complete) {
            model.learn(safeTargets);
        }
    }

    @Override
    public void exchange(State state) {
        state.exchange(safeInputs);
        model.exchange(state);
    }
}
