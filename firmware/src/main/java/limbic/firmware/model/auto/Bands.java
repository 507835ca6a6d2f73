package limbic.firmware.model.auto;

import limbic.firmware.learn.State;
import limbic.firmware.model.Floats;
import limbic.firmware.model.Outlook;
import limbic.firmware.model.QuantileTracker;
import limbic.firmware.model.Shape;

/**
 * Quantiles around the median: median + width × offset. The width follows the time of day and the last day's unrest.
 * Each offset is tracked at the knots until its share of real outcomes falls below it.
 */
final class Bands {
    /** In widths. A wilder error would only lengthen the tracker's stride. */
    private static final float LARGEST_ERROR = 10;

    private final Knots knots;
    private final QuantileTracker tracker;
    private final float[] levels;
    private final float[] blended;

    Bands(Shape shape, Knots knots, float memorySteps) {
        this.knots = knots;
        tracker = new QuantileTracker(shape.quantiles(), knots.count(), memorySteps);
        levels = tracker.levels();
        blended = new float[shape.horizon()];
    }

    void learn(int knot, PendingForecast pending, float actual) {
        tracker.learn(knot, Design.bounded((actual - pending.finalMedian) / pending.width, LARGEST_ERROR));
    }

    void surround(float[] median, float[] widths, Outlook outlook) {
        for (int q = 0; q < levels.length; q++) {
            knots.blend(tracker.offsets(q), blended);
            float least = levels[q] >= 0.5f ? 0 : Float.NEGATIVE_INFINITY;
            float most = levels[q] <= 0.5f ? 0 : Float.POSITIVE_INFINITY;
            float[] quantile = outlook.quantile(q);
            for (int h = 0; h < quantile.length; h++) {
                quantile[h] = median[h] + widths[h] * Floats.atLeast(Floats.atMost(blended[h], most), least);
            }
        }
    }

    void exchange(State state) {
        tracker.exchange(state);
    }
}
