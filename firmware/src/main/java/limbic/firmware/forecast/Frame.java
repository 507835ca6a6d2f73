package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/** From a signal's readings to the values that its model has learned: u = scale × y + offset. */
public final class Frame {
    private static final double PREFIX = 1000;

    /** A day's deviation is no surer than this factor, so a scale as near to a prefix is taken to be that. */
    static final double SURENESS = 2.5;

    double scale = 1;
    double offset;

    float toModel(float reading) {
        return (float) (scale * reading + offset);
    }

    public float toSignal(float value) {
        return (float) ((value - offset) / scale);
    }

    /** Makes some readings look like the values that are usual. */
    void fit(Stretch readings, Stretch usual) {
        if (readings.deviation() > 0 && usual.deviation() > 0) {
            scale = usual.deviation() / readings.deviation();
            double prefix = Math.pow(PREFIX, Math.rint(Math.log(scale) / Math.log(PREFIX)));
            scale = scale < SURENESS * prefix && prefix < SURENESS * scale ? prefix : scale;
        }
        offset = usual.mean - scale * readings.mean;
        offset = Math.abs(offset) < usual.deviation() ? 0 : offset;
    }

    void copy(Frame other) {
        scale = other.scale;
        offset = other.offset;
    }

    void exchange(State state) {
        scale = state.exchange(scale);
        offset = state.exchange(offset);
    }
}
