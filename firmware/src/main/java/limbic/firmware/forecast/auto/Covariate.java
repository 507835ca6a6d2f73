package limbic.firmware.forecast.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;

/**
 * Another signal as an input: a neo-fuzzy curve over its value, such as the V of heating and cooling over temperature.
 * The target's profiles already hold its usual effect, so each membership enters as a departure from its own daily
 * profile. While the signal is missing its features are zero, and their weights learn nothing.
 */
final class Covariate {
    /** A year, so that the bends stay put through the seasons. */
    private static final float MEMORY_HOURS = 8760;

    /** Tuned: larger features feel the ridge less. */
    private static final float GAIN = 1.5f;

    /** The curve bends at the signal's mean, and a typical deviation to either side. */
    private static final int BENDS = 3;

    private static final int CURVES = BENDS + 1;
    private static final int CHANGES = 4;

    /** Tuned: the memory of each curve's daily profile, and of its departure over the last day. */
    private static final float PROFILE_VISITS = 12;

    private static final float DAY_HOURS = 10;

    /** In deviations. Beyond it a value is a glitch, or says no more. */
    private static final float LARGEST = 6;

    /** Of the value. Below it, a deviation is rounding. */
    private static final float LEAST_DEVIATION = 1e-6f;

    private final Slots slots;
    private final int signal;
    private final int known;
    private final Range range = Range.learned();
    private final Profile mean;
    private final Profile deviation;
    private final Profile[] usual;
    private final History standard = new History(CHANGES + 1);
    private final float[] departures = new float[CURVES];
    private final float[] dayDepartures = new float[CURVES];
    private final float[][] coming;
    private final float dayRate;
    private int firstFeature;

    /** {@code known} is its place among the signals that are known ahead, or negative. */
    Covariate(Slots slots, int horizon, int signal, int known) {
        this.slots = slots;
        this.signal = signal;
        this.known = known;
        mean = new Profile(1, slots.hours(MEMORY_HOURS));
        deviation = new Profile(1, slots.hours(MEMORY_HOURS));
        float memory = slots.seasonal() ? slots.visits(PROFILE_VISITS) : FlatClimatology.MEMORY_STEPS;
        usual = Stream.generate(() -> new Profile(slots.aDay(), memory))
                .limit(CURVES)
                .toArray(Profile[]::new);
        coming = new float[known < 0 ? 0 : CURVES][horizon];
        dayRate = 1 / slots.hours(DAY_HOURS);
    }

    private static float curve(int which, float standard) {
        return which == BENDS ? standard : Math.abs(standard - (which - 1));
    }

    private float standardised(float value) {
        float deviations = (value - mean.or(0, value))
                / (deviation.or(0, 0) + LEAST_DEVIATION * Math.abs(value) + RecentDepartures.NOT_ZERO);
        return DesignMatrix.bounded(deviations, LARGEST);
    }

    void observe(Step step) {
        float value = step.values()[signal];
        if (step.learns()) {
            range.observe(value);
        }
        if (Float.isNaN(value)) {
            standard.add(value);
            Arrays.fill(departures, 0);
            Arrays.fill(dayDepartures, 0);
            return;
        }
        float believed = range.nearest(value);
        if (step.learns()) {
            mean.addToMean(0, believed);
            deviation.addToMean(0, Math.abs(believed - mean.or(0, 0)));
        }
        standard.add(standardised(believed));
        int slot = slots.ofDayNow();
        for (int c = 0; c < CURVES; c++) {
            float membership = curve(c, standard.held(0));
            departures[c] = membership - usual[c].or(slot, membership);
            dayDepartures[c] += dayRate * (departures[c] + RecentDepartures.TRICKLE - dayDepartures[c]);
            if (step.learns()) {
                usual[c].addToMean(slot, membership);
            }
        }
    }

    void describe(Step step, DesignMatrix design) {
        firstFeature = design.size();

        for (int c = 0; c < CURVES; c++) {
            design.add(GAIN * departures[c]);
            design.add(GAIN * dayDepartures[c]);
        }
        for (int back = 0; back < CHANGES; back++) {
            float change = standard.observed(back) - standard.observed(back + 1);
            design.add(Float.isNaN(change) ? 0 : GAIN * change);
        }
        for (int c = 0; c < coming.length; c++) {
            for (int h = 0; h < coming[c].length; h++) {
                float membership = curve(c, standardised(step.ahead(known)[h]));
                // Where the future is not given, the last day's departure is taken to go on.
                coming[c][h] = Float.isNaN(membership)
                        ? dayDepartures[c]
                        : membership - usual[c].or(slots.ofDayAhead(h), membership);
            }
            design.add(coming[c], GAIN);
        }
    }

    /** The effect of holding the signal at each value, against holding it at its mean. */
    Curve explain(List<String> signals, IntToDoubleFunction weights) {
        return Curve.ofInput(
                "Effect of " + signals.get(signal) + " at the end of the horizon",
                share -> range.fromUnit((float) share),
                share -> effect(standardised(range.fromUnit((float) share)), weights));
    }

    private double effect(float standard, IntToDoubleFunction weights) {
        double effect = 0;
        for (int c = 0; c < CURVES; c++) {
            double weight = weights.applyAsDouble(firstFeature + 2 * c)
                    + weights.applyAsDouble(firstFeature + 2 * c + 1)
                    + (known < 0 ? 0 : weights.applyAsDouble(firstFeature + 2 * CURVES + CHANGES + c));
            effect += GAIN * weight * (curve(c, standard) - curve(c, 0));
        }
        return effect;
    }

    void exchange(State state) {
        range.exchange(state);
        mean.exchange(state);
        deviation.exchange(state);
        standard.exchange(state);
        state.exchange(departures);
        state.exchange(dayDepartures);
        for (Profile profile : usual) {
            profile.exchange(state);
        }
    }
}
