package limbic.firmware.learn;

/**
 * A model that predicts, and then learns from what came true. It is deterministic, belongs to one thread, and allocates
 * nothing once made.
 *
 * <p>Inputs lie in [0, 1] and are clamped to it. Targets are of the order of one. NaN and infinity mean missing: they
 * never reach a weight, and outputs stay finite.
 */
public interface Learner {
    /**
     * Fills {@code outputs}. A missing input keeps its last value, and nothing is then learned from this prediction.
     */
    void predict(float[] inputs, float[] outputs);

    /** Learns, once, from the true outputs for the last prediction. Does nothing if any of them is missing. */
    void learn(float[] targets);

    /** Saves or restores all that was learned. Call {@link #predict} before the next {@link #learn}. */
    void exchange(State state);
}
