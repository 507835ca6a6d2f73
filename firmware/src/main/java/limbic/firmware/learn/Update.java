package limbic.firmware.learn;

/** A {@link Rule} at work in one learner. */
interface Update {
    /** {@code weights} has a row for each output, and {@code errors} holds target minus prediction for each. */
    void apply(Features features, float[] errors, float[][] weights);

    default void exchange(State state) {}
}
