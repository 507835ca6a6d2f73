package limbic.firmware.learn.soft;

/** A part of a {@link SoftSensor}'s model. */
public enum Layer {
    /** A weight for each input and each delayed copy of it. It alone extrapolates. */
    LINEAR,
    /** A neo-fuzzy neuron: a piecewise linear curve over each input, and over a delayed copy of it. */
    NEO_FUZZY,
    /** Gaussian units over all inputs, each with a neo-fuzzy synapse on its firing, for how the inputs interact. */
    AMHNFS
}
