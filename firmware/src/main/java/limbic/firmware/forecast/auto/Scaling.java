package limbic.firmware.forecast.auto;

import java.util.Arrays;
import java.util.List;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;

/**
 * Lets a signal that is known ahead scale the target, by as much as is right for each time of day. It offers the
 * neurons three features, and they learn which to believe. With x the signal, u its {@link Position} and y the target:
 *
 * <ul>
 *   <li>the ratio x × Σxy / Σx², for radiation, or a bought forecast that knows nothing of a tree's shade;
 *   <li>the envelope low + (high − low) × g(u), with a learned curve g, for cloud cover;
 *   <li>the slope of y over g(u), times the departure of g(u), for a load of which the sun moves only a part.
 * </ul>
 */
final class Scaling {
    static final int FEATURES = 3;

    /** Tuned: the target's envelope, and the memories of the ratio, the slope and the curve. */
    private static final float[] ENVELOPE = {0.1f, 0.85f};

    private static final float RATIO_VISITS = 12;
    private static final float SLOPE_VISITS = 20;
    private static final float CURVE_HOURS = 1500;

    /** A curve that varies less than this says nothing of the slope. */
    private static final float LEAST_VARIANCE = 0.01f;

    /** A glitch in a forecast of the weather must not become one of the target. */
    private static final float LARGEST_RATIO = 4;

    private final Slots slots;
    private final int signal;
    private final int known;
    private final Position position;
    private final SlotWindow envelope;
    private final Synapse curve;

    /** Means for each time of day: of x y and x², and of y, g, and the products of their departures. */
    private final Profile products;

    private final Profile squares;
    private final Profile targets;
    private final Profile curves;
    private final Profile covariances;
    private final Profile variances;
    private final float[][] features;

    /** {@code known} is the signal's place among those that are known ahead. */
    Scaling(Shape shape, Slots slots, int known) {
        this.slots = slots;
        this.known = known;
        signal = shape.targets() + shape.inputs() + known;
        position = new Position(shape, slots);
        envelope = new SlotWindow(slots.aDay(), RecentDays.DAYS, ENVELOPE);
        curve = new Synapse(slots.hours(CURVE_HOURS));
        products = new Profile(slots.aDay(), slots.visits(RATIO_VISITS));
        squares = new Profile(slots.aDay(), slots.visits(RATIO_VISITS));
        targets = new Profile(slots.aDay(), slots.visits(SLOPE_VISITS));
        curves = new Profile(slots.aDay(), slots.visits(SLOPE_VISITS));
        covariances = new Profile(slots.aDay(), slots.visits(SLOPE_VISITS));
        variances = new Profile(slots.aDay(), slots.visits(SLOPE_VISITS));
        features = new float[FEATURES][shape.horizon()];
    }

    void observe(Step step) {
        position.advance(step.values()[signal], step.ahead(known));
    }

    void learn(Step step, float y, float scale) {
        float x = step.values()[signal];
        if (Float.isNaN(x)) {
            return;
        }
        int slot = slots.ofDayNow();
        products.addToMean(slot, x * y + Float.MIN_NORMAL);
        squares.addToMean(slot, x * x + Float.MIN_NORMAL);
        curve.learn(
                position.now(),
                DesignMatrix.bounded(span(slot) / scale),
                DesignMatrix.bounded((y - low(slot)) / scale));
        float g = curve.at(position.now());
        float targetDeparture = y - targets.or(slot, y);
        float curveDeparture = g - curves.or(slot, g);
        targets.addToMean(slot, y);
        curves.addToMean(slot, g);
        covariances.addToMean(slot, targetDeparture * (g - curves.or(slot, g)) + Float.MIN_NORMAL);
        variances.addToMean(slot, curveDeparture * (g - curves.or(slot, g)) + Float.MIN_NORMAL);
        position.learn(x);
        if (slots.opensASlot()) {
            envelope.add(slot, y);
        }
    }

    private float low(int slot) {
        return envelope.quantiles(0)[slot];
    }

    private float span(int slot) {
        return envelope.quantiles(1)[slot] - low(slot);
    }

    /** In the first week, and where the future is not given, the features are zero. */
    void describe(Step step, float[] usual, float scale, DesignMatrix design) {
        for (float[] feature : features) {
            Arrays.fill(feature, 0);
            design.add(feature);
        }
        for (int h = 0; h < usual.length; h++) {
            int slot = slots.ofDayAhead(h);
            float x = step.ahead(known)[h];
            if (!Float.isNaN(x) && envelope.knows(slot)) {
                float g = curve.at(position.ahead(h));
                features[0][h] = DesignMatrix.bounded((inRatio(slot, x, usual[h]) - usual[h]) / scale);
                features[1][h] = DesignMatrix.bounded((low(slot) + span(slot) * g - usual[h]) / scale);
                features[2][h] = DesignMatrix.bounded(slope(slot) * (g - curves.or(slot, g)) / scale);
            }
        }
    }

    private float inRatio(int slot, float x, float unknown) {
        float size = (float) Math.sqrt(squares.or(slot, 0));
        float scaled = DesignMatrix.bounded(x / size, LARGEST_RATIO) * (products.or(slot, 0) / size);
        return size > RecentDepartures.TRICKLE && Float.isFinite(scaled) ? scaled : unknown;
    }

    /** With half the weight from the hours on either side. */
    private float slope(int slot) {
        int before = slots.ofDay(slots.shifted(slot, -slots.anHour()));
        int after = slots.ofDay(slots.shifted(slot, slots.anHour()));
        return (2 * covariances.or(slot, 0) + covariances.or(before, 0) + covariances.or(after, 0))
                / (2 * variances.or(slot, 0) + variances.or(before, 0) + variances.or(after, 0) + LEAST_VARIANCE);
    }

    Curve explain(List<String> signals) {
        return Curve.ofInput(
                "Share of the usual range, by the share of its own that " + signals.get(signal) + " reaches",
                share -> share,
                share -> curve.at((float) share));
    }

    void exchange(State state) {
        position.exchange(state);
        envelope.exchange(state);
        curve.exchange(state);
        products.exchange(state);
        squares.exchange(state);
        targets.exchange(state);
        curves.exchange(state);
        covariances.exchange(state);
        variances.exchange(state);
    }
}
