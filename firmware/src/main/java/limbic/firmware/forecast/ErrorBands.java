package limbic.firmware.forecast;

import limbic.firmware.learn.State;
import limbic.firmware.model.Outlook;
import limbic.firmware.model.Shape;

/**
 * Quantiles for a model that gives only an expected value. Each is an offset that steps up by the level τ when the
 * error exceeds it and down by 1 − τ when it does not, so it settles where a share τ of errors lie below.
 */
final class ErrorBands {
    /** In units of the mean absolute error. */
    private static final float STRIDE = 0.05f;

    private static final float MEMORY = 200;

    private final float[] levels;
    private final float[][] offsets;
    private final float[] meanErrors;
    private final float[] counts;

    ErrorBands(Shape shape) {
        levels = new float[shape.quantiles().size()];
        for (int q = 0; q < levels.length; q++) {
            levels[q] = shape.quantiles().get(q).floatValue();
        }
        offsets = new float[levels.length][shape.horizon()];
        meanErrors = new float[shape.horizon()];
        counts = new float[shape.horizon()];
    }

    /** {@code errors} holds actual minus expected for each horizon, or NaN. */
    void learn(float[] errors) {
        for (int h = 0; h < errors.length; h++) {
            if (Float.isNaN(errors[h])) {
                continue;
            }
            counts[h] = Math.min(counts[h] + 1, MEMORY);
            meanErrors[h] += (Math.abs(errors[h]) - meanErrors[h]) / counts[h];
            float stride = meanErrors[h] * Math.max(STRIDE, 4 / (counts[h] + 3));
            for (int q = 0; q < levels.length; q++) {
                offsets[q][h] += stride * (errors[h] > offsets[q][h] ? levels[q] : levels[q] - 1);
            }
        }
    }

    void surround(Outlook outlook) {
        for (int q = 0; q < levels.length; q++) {
            for (int h = 0; h < counts.length; h++) {
                outlook.quantile(q)[h] = outlook.expected()[h] + offsets[q][h];
            }
        }
    }

    void exchange(State state) {
        for (float[] offset : offsets) {
            state.exchange(offset);
        }
        state.exchange(meanErrors);
        state.exchange(counts);
    }
}
