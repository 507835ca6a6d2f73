package limbic.firmware.learn;

/** A {@link Rule} at work in one learner. */
interface Update {
    /** Once a sample, before any output is corrected. */
    default void observe(Features features) {}

    void correct(Features features, float error, float[] weights);

    default void exchange(State state) {}
}
