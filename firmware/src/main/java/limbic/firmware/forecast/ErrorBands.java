package limbic.firmware.forecast;

import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.QuantileTracker;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/** Quantiles for a model that gives only an expected value: that value plus the quantiles of its recent errors. */
final class ErrorBands {
    /** Enough for fifteen errors beyond a decile. */
    private static final float MEMORY_STEPS = 150;

    private final QuantileTracker tracker;

    ErrorBands(Shape shape) {
        tracker = new QuantileTracker(shape.quantiles(), shape.horizon(), MEMORY_STEPS);
    }

    /** {@code errors} holds actual minus expected for each horizon, or NaN. */
    void learn(float[] errors) {
        for (int h = 0; h < errors.length; h++) {
            if (!Float.isNaN(errors[h])) {
                tracker.learn(h, errors[h]);
            }
        }
    }

    void surround(Outlook outlook) {
        float[] expected = outlook.expected();
        for (int q = 0; q < tracker.levels().length; q++) {
            for (int h = 0; h < expected.length; h++) {
                outlook.quantile(q)[h] = expected[h] + tracker.offsets(q)[h];
            }
        }
    }

    void forget() {
        tracker.forget();
    }

    void exchange(State state) {
        tracker.exchange(state);
    }
}
