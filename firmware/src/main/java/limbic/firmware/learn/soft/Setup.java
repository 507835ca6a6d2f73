package limbic.firmware.learn.soft;

import java.util.Set;

/**
 * What gives a {@link SoftSensor} its size. It holds nothing to tune.
 *
 * @param inputs how many, from 1 to {@value #MOST_INPUTS}
 * @param targets how many, from 1 to {@value #MOST_TARGETS}
 * @param layers at least one
 * @param stepMillis the time from one step to the next, or 0 if it is unknown; short steps get more delayed copies
 * @param clock whether the time of day and the weekend are inputs too
 * @param delaySteps how old a target's reading is when it arrives
 */
public record Setup(int inputs, int targets, Set<Layer> layers, long stepMillis, boolean clock, int delaySteps) {
    /** The work of a fit grows with the cube of the inputs. */
    public static final int MOST_INPUTS = 100;

    /** Each target keeps its own examples and weights. */
    public static final int MOST_TARGETS = 8;

    /**
     * Checks the values.
     *
     * @param inputs how many
     * @param targets how many
     * @param layers at least one
     * @param stepMillis not negative
     * @param clock whether the time is an input
     * @param delaySteps not negative
     * @throws IllegalArgumentException for one that is out of range
     */
    public Setup {
        if (inputs < 1 || inputs > MOST_INPUTS || targets < 1 || targets > MOST_TARGETS) {
            throw new IllegalArgumentException("a soft sensor has from 1 to " + MOST_INPUTS + " inputs and from 1 to "
                    + MOST_TARGETS + " targets, not " + inputs + " and " + targets);
        }
        if (layers.isEmpty() || stepMillis < 0 || delaySteps < 0) {
            throw new IllegalArgumentException("a soft sensor needs a layer, and no step or delay is negative");
        }
        layers = Set.copyOf(layers);
    }

    /**
     * With all layers, steps of unknown length, and neither a clock nor a delay.
     *
     * @param inputs how many
     * @param targets how many
     */
    public Setup(int inputs, int targets) {
        this(inputs, targets, Set.of(Layer.values()), 0, false, 0);
    }
}
