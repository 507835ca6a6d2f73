package limbic.firmware.forecast.model;

/** One finished step, as a forecaster sees it. It is reused. NaN is missing. */
public final class Step {
    private final float[] values;
    private final float[][] ahead;
    private long startMillis;
    private boolean learns = true;

    public Step(Shape shape) {
        values = new float[shape.signals()];
        ahead = new float[shape.known()][shape.horizon()];
    }

    public long startMillis() {
        return startMillis;
    }

    public void startMillis(long epochMillis) {
        startMillis = epochMillis;
    }

    /** False during a pause: the step is forecast from, but nothing lasting is learned of it. */
    public boolean learns() {
        return learns;
    }

    public void learns(boolean whether) {
        learns = whether;
    }

    /** The targets, then the inputs, then the signals known ahead. */
    public float[] values() {
        return values;
    }

    /** A known signal's values in the steps to come, the next one first. */
    public float[] ahead(int known) {
        return ahead[known];
    }
}
