package limbic.firmware.learn;

import org.jspecify.annotations.Nullable;

/**
 * The neo-fuzzy neuron in its plainest form: three triangles an input, one output, and the gradient rule.
 *
 * <p>It computes what a {@link Guarded} {@link LinearLearner} over {@link Triangles} does, and has the same state. With
 * so little arithmetic, their passes over arrays would take most of the time.
 */
final class GradientNeuron implements Learner {
    static final int TRIANGLES = 3;

    private final Synapse first;
    private final float rate;
    private float predicted;
    private boolean learnable;

    GradientNeuron(int inputs, float rate) {
        this.rate = rate;
        Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
        Synapse chain = new Synapse(null);
        for (int i = 1; i < inputs; i++) {
            chain = new Synapse(chain);
        }
        first = chain;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        learnable = true;
        float sum = respond(first, inputs[0]);
        int i = 1;
        for (Synapse synapse = first.next; synapse != null; synapse = synapse.next) {
            sum += respond(synapse, inputs[i++]);
        }
        predicted = sum;
        outputs[0] = sum;
    }

    private float respond(Synapse synapse, float x) {
        float offset = x - 0.5f;
        if (Math.abs(offset) <= 0.5f) {
            return synapse.respond(offset);
        }
        learnable &= Float.isFinite(x);
        return synapse.respond(Float.isFinite(x) ? Math.copySign(0.5f, offset) : synapse.offset());
    }

    @Override
    public void learn(float[] targets) {
        if (learnable && Float.isFinite(targets[0])) {
            float step = rate * Guarded.bounded(Guarded.bounded(targets[0]) - predicted);
            for (Synapse synapse = first; synapse != null; synapse = synapse.next) {
                synapse.learn(step);
            }
        }
        learnable = false;
    }

    @Override
    public void exchange(State state) {
        for (Synapse synapse = first; synapse != null; synapse = synapse.next) {
            synapse.respond(state.exchange(synapse.offset() + 0.5f) - 0.5f);
        }
        for (Synapse synapse = first; synapse != null; synapse = synapse.next) {
            synapse.low = state.exchange(synapse.low);
            synapse.middle = state.exchange(synapse.middle);
            synapse.high = state.exchange(synapse.high);
        }
    }

    /** One input's curve. They form a chain, because C2 wraps a counted loop in more code than these few turns take. */
    private static final class Synapse {
        final @Nullable Synapse next;

        // The weights, and the memberships of the last input.
        float low;
        float middle;
        float high;
        float isLow;
        float isMiddle;
        float isHigh;

        Synapse(@Nullable Synapse next) {
            this.next = next;
        }

        /** Of the last input, from the middle of its range. */
        float offset() {
            return (isHigh - isLow) / 2;
        }

        float respond(float offset) {
            isLow = Math.abs(offset) - offset;
            isHigh = Math.abs(offset) + offset;
            isMiddle = 1 - (isLow + isHigh);
            return low * isLow + middle * isMiddle + high * isHigh;
        }

        void learn(float step) {
            low += step * isLow;
            middle += step * isMiddle;
            high += step * isHigh;
        }
    }
}
