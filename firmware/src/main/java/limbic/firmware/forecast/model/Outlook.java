package limbic.firmware.forecast.model;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The forecast of one target. In each array the next step comes first, and NaN is unknown. It is reused. */
public final class Outlook {
    private final float[] expected;
    private final float[][] quantiles;
    private float floor = Float.NEGATIVE_INFINITY;
    private float ceiling = Float.POSITIVE_INFINITY;

    public Outlook(Shape shape) {
        expected = new float[shape.horizon()];
        quantiles = new float[shape.quantiles().size()][shape.horizon()];
        clear();
    }

    public float[] expected() {
        return expected;
    }

    /** The quantile at {@code index} in {@link Shape#quantiles}. */
    public float[] quantile(int index) {
        return quantiles[index];
    }

    public void clear() {
        Arrays.fill(expected, Float.NaN);
        for (float[] quantile : quantiles) {
            Arrays.fill(quantile, Float.NaN);
        }
    }

    public void copy(Outlook other) {
        System.arraycopy(other.expected, 0, expected, 0, expected.length);
        for (int q = 0; q < quantiles.length; q++) {
            System.arraycopy(other.quantiles[q], 0, quantiles[q], 0, expected.length);
        }
    }

    /** Makes one horizon certain. */
    public void fill(int h, float value) {
        expected[h] = value;
        for (float[] quantile : quantiles) {
            quantile[h] = value;
        }
    }

    /** Every value becomes factor × value + addend. */
    public void map(double factor, double addend) {
        for (int h = 0; h < expected.length; h++) {
            expected[h] = (float) (factor * expected[h] + addend);
            for (float[] quantile : quantiles) {
                quantile[h] = (float) (factor * quantile[h] + addend);
            }
        }
    }

    public void moveBand(int h, float move) {
        for (float[] quantile : quantiles) {
            quantile[h] += move;
        }
    }

    /** Makes the quantiles unknown from that place on. */
    public void hideBandFrom(int h) {
        for (int q = 0; q < quantiles.length && h < expected.length; q++) {
            Arrays.fill(quantiles[q], h, expected.length, Float.NaN);
        }
    }

    /** Before a model fills it: what the target can be. */
    public void limit(float newFloor, float newCeiling) {
        floor = newFloor;
        ceiling = newCeiling;
    }

    public float floor() {
        return floor;
    }

    /** Sorts the quantiles so that they never cross, and brings every value within the limits. */
    public void tidy() {
        for (int h = 0; h < expected.length; h++) {
            expected[h] = Floats.atMost(Floats.atLeast(expected[h], floor), ceiling);
            for (int q = 0; q < quantiles.length; q++) {
                float value = Floats.atMost(Floats.atLeast(quantiles[q][h], floor), ceiling);
                int place = q;
                for (; place > 0 && quantiles[place - 1][h] > value; place--) {
                    quantiles[place][h] = quantiles[place - 1][h];
                }
                quantiles[place][h] = value;
            }
        }
    }

    public void exchange(State state) {
        state.exchange(expected);
        for (float[] quantile : quantiles) {
            state.exchange(quantile);
        }
    }
}
