package limbic.firmware.learn;

/** The part of a model that turns inputs into the features φ on which its output depends linearly. */
interface Basis {
    /** Makes the vector that {@link #expand} fills. */
    Features newFeatures();

    void expand(float[] inputs, Features features);

    /** Exchanges whatever was fitted to data. */
    default void exchange(State state) {}
}
