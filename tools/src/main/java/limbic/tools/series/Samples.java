package limbic.tools.series;

/** Takes readings in time order. NaN is missing, and the array is reused. */
public interface Samples {
    void accept(long epochMillis, double[] values);

    /** No more will come. */
    default void finish() {}
}
