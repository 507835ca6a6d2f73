package limbic.firmware.forecast.auto;

import java.util.Arrays;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.QuantileTracker;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/**
 * Each quantile mixes three estimates in learned {@link MixtureWeights}. The tracked one is median + width × offset,
 * where the width follows the time of day and the last day's unrest. The second adds to the median that quantile of the
 * model's own errors at that time of day. The third is that quantile of the signal itself at that time of day.
 */
final class Bands {
    /** In widths. A wilder error would only lengthen the tracker's stride. */
    private static final float LARGEST_ERROR = 10;

    /** Tuned: the memory of the offsets, of the errors at each time of day, and of their usual size. */
    private static final float OFFSET_HOURS = 400;

    private static final int ERROR_DAYS = 56;
    private static final float SIZE_STEPS = 200;

    private static final int TRACKED = 0;
    private static final int FROM_ERRORS = 1;
    private static final int FROM_DAYS = 2;

    private final Knots knots;
    private final Slots slots;
    private final RecentDays days;
    private final QuantileTracker tracker;
    private final float[] levels;
    private final SlotWindow[] errors;
    private final Profile errorSizes;
    private final MixtureWeights[] shares;

    /** By level, estimate and horizon. */
    private final float[][][] estimates;

    private final float[] blended;

    Bands(Shape shape, Knots knots, Slots slots, RecentDays days) {
        this.knots = knots;
        this.slots = slots;
        this.days = days;
        tracker = new QuantileTracker(shape.quantiles(), knots.count(), slots.hours(OFFSET_HOURS));
        levels = tracker.levels();
        errors = Stream.generate(() -> new SlotWindow(slots.aDay(), ERROR_DAYS, levels))
                .limit(knots.count())
                .toArray(SlotWindow[]::new);
        errorSizes = new Profile(knots.count(), SIZE_STEPS);
        shares = new MixtureWeights[levels.length];
        Arrays.setAll(shares, q -> new MixtureWeights(levels[q], knots.count()));
        estimates = new float[levels.length][MixtureWeights.ESTIMATES][shape.horizon()];
        blended = new float[shape.horizon()];
    }

    void learn(int knot, PendingForecast pending, float actual) {
        float error = actual - pending.finalMedian;
        tracker.learn(knot, DesignMatrix.bounded(error / pending.width, LARGEST_ERROR));
        errorSizes.addToMean(knot, Math.abs(error) + RecentDepartures.NOT_ZERO);
        if (slots.opensASlot() && levels.length > 0) {
            errors[knot].add(slots.ofDayNow(), error);
        }
        for (int q = 0; q < levels.length; q++) {
            shares[q].learn(knot, pending.estimates[q], pending.width, actual, errorSizes.or(knot, 1));
        }
    }

    void surround(float[] median, float[] widths, Outlook outlook) {
        for (int q = 0; q < levels.length; q++) {
            track(q, median, widths);
            lookUp(q, median);
            float[] tracked = estimates[q][TRACKED];
            float[] quantile = outlook.quantile(q);
            knots.blend(shares[q].shifts(), blended);
            for (int h = 0; h < quantile.length; h++) {
                quantile[h] = tracked[h] + blended[h] * widths[h];
            }
            for (int e = FROM_ERRORS; e <= FROM_DAYS; e++) {
                knots.blend(shares[q].of(e), blended);
                float[] estimate = estimates[q][e];
                for (int h = 0; h < quantile.length; h++) {
                    quantile[h] += blended[h] * (estimate[h] - tracked[h]);
                }
            }
        }
    }

    private void track(int q, float[] median, float[] widths) {
        knots.blend(tracker.offsets(q), blended);
        float least = levels[q] >= 0.5f ? 0 : Float.NEGATIVE_INFINITY;
        float most = levels[q] <= 0.5f ? 0 : Float.POSITIVE_INFINITY;
        float[] tracked = estimates[q][TRACKED];
        for (int h = 0; h < tracked.length; h++) {
            tracked[h] = median[h] + widths[h] * Floats.atLeast(Floats.atMost(blended[h], most), least);
        }
    }

    /** The tracked estimate stands in until a time of day has been seen on enough days. */
    private void lookUp(int q, float[] median) {
        float[] tracked = estimates[q][TRACKED];
        float[] fromErrors = estimates[q][FROM_ERRORS];
        float[] fromDays = estimates[q][FROM_DAYS];
        float[] usual = days.quantiles(q);
        for (int k = 0, h = 0; k < errors.length; k++) {
            float[] below = errors[Math.max(0, k - 1)].quantiles(q);
            float[] above = errors[k].quantiles(q);
            for (; h < knots.ahead(k); h++) {
                int slot = slots.ofDayAhead(h);
                float shifted = median[h] + below[slot] + knots.rise(h) * (above[slot] - below[slot]);
                fromErrors[h] = tracked[h] + errors[k].maturity(slot) * (shifted - tracked[h]);
                fromDays[h] = tracked[h] + days.maturity(slot) * (usual[slot] - tracked[h]);
            }
        }
    }

    void note(int h, PendingForecast pending) {
        for (int q = 0; q < levels.length; q++) {
            for (int e = 0; e < MixtureWeights.ESTIMATES; e++) {
                pending.estimates[q][e] = estimates[q][e][h];
            }
        }
    }

    void exchange(State state, int revision) {
        tracker.exchange(state);
        if (revision >= 2) {
            errorSizes.exchange(state);
            for (SlotWindow window : errors) {
                window.exchange(state);
            }
            for (MixtureWeights each : shares) {
                each.exchange(state);
            }
        }
    }
}
