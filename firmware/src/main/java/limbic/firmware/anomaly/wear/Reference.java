package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.soft.BatchFit;

/** What one sensor's hourly mean should be, from up to four others and the clock. It is made anew from the hours. */
final class Reference {
    static final int MOST_INPUTS = 4;
    static final int NOBODY = -1;

    private static final double TIGHT = 0.02;
    private static final int WEEKEND_HOUR = 5 * 24;

    final BatchFit.Model model;

    /** The most telling first. */
    final int[] inputs = new int[MOST_INPUTS];

    boolean fitted;

    /** The root mean square of its errors on the hours that it was fitted to. */
    double error;

    /** The share of the variance that straight lines over the inputs leave, without the clock. */
    double leftByLines = 1;

    private final float[] row = new float[2 * MOST_INPUTS + 2];

    Reference(BatchFit.Model model) {
        this.model = model;
        Arrays.fill(inputs, NOBODY);
    }

    /**
     * The row of a slot, or of the last hour for {@link Hours#NONE}. The array is used again, and its first value is
     * infinite if an input is missing.
     */
    float[] row(Column[] columns, int slot, float hourOfWeek) {
        boolean whole = true;
        for (int i = 0; i < MOST_INPUTS; i++) {
            Column column = columns[Math.max(0, inputs[i])];
            row[i] = inputs[i] == NOBODY ? Float.NaN : slot == Hours.NONE ? column.mean : column.means[slot];
            row[MOST_INPUTS + i] = slot == Hours.NONE ? column.copy : column.copies[slot];
            whole &= inputs[i] == NOBODY || !Float.isNaN(row[i]);
        }
        row[0] = whole ? row[0] : Float.POSITIVE_INFINITY;
        row[2 * MOST_INPUTS] = hourOfWeek % 24 / 24;
        row[2 * MOST_INPUTS + 1] = hourOfWeek >= WEEKEND_HOUR ? 1 : 0;
        return row;
    }

    /** Whether it leaves next to nothing of the sensor's variance, as a law of physics does. */
    boolean isTight() {
        return unexplained() < TIGHT;
    }

    static boolean isWhole(float[] row) {
        return row[0] != Float.POSITIVE_INFINITY;
    }

    boolean restsOn(int sensor) {
        boolean rests = false;
        for (int input : inputs) {
            rests |= input == sensor;
        }
        return rests;
    }

    /** The share of the sensor's hourly variance that it leaves. */
    double unexplained() {
        double ratio = error / model.deviation();
        return inputs[0] == NOBODY || !(ratio < 1) ? 1 : ratio * ratio;
    }
}
