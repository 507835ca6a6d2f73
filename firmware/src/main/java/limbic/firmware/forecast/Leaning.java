package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Naive;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/**
 * Moves a forecast toward the last value, or yesterday's, at the horizons where those have lately done far better than
 * the model. A baseline's lead is a fading sum of
 *
 * <pre>ln((s² + the model's error²) / (s² + its own error²)) − slack</pre>
 *
 * <p>that never falls below zero, where s is the usual error. So a jump that all of them missed counts for none, and
 * one gross error of the model alone is enough.
 */
final class Leaning {
    /** Tuned: the lead from which a baseline counts, and its memory one step ahead. */
    private static final double HANDICAP = 4.5;

    private static final double MEMORY_STEPS = 24;

    /**
     * Tuned: a baseline gains this much on a quiet day from a model that is only right on other days, such as weekends.
     */
    private static final double SLACK = 0.35;

    private static final int LEAST_SEASON_STEPS = 24;

    /**
     * s² follows a rise of the errors by this factor a step, and at once to this share, so a jump does not hide what
     * follows.
     */
    private static final double MOST_RISE = 1.3;

    private static final double LEAST_SHARE = 1e-6;

    /** In squares: a jump is so many usual errors, and the model has missed it alike within that factor. */
    private static final double JUMP = 50;

    private static final double ALIKE = 4;

    /** A logistic quantile times this is about the normal one. */
    private static final double LOGIT_SHARE = 0.58;

    /** In the model's recent errors: how far a forecast may be moved where signals are known ahead. */
    private static final double MOST_ERRORS = 3;

    private static final int MODEL = 0;
    private static final int LAST = 1;
    private static final int SEASON = 2;
    private static final int ENTRIES = 3;

    private final Knots knots;
    private final int seasonSteps;
    private final boolean fillsIn;
    private final History history;
    private final float[][] pending;
    private final double[] gains;
    private final float[] deviates;

    /** By knot, and then by entry. */
    private final UsualError[] errors;

    private final double[] leads;
    private final double[] usualSquares;
    private final double[] squares = new double[ENTRIES];

    /** By entry, and then by knot or by horizon. In place of the model's share stands the baselines' usual error. */
    private final float[][] sharesAtKnots;

    private final float[][] shares;
    private final boolean knowsAhead;
    private final float[] reachAtKnots;
    private final float[] reach;

    private float doubted = Float.NaN;
    private long now;

    /** One that {@code fillsIn} gives the last value while the model gives nothing. */
    Leaning(Shape shape, boolean fillsIn) {
        this.fillsIn = fillsIn;
        knots = new Knots(shape.horizon());
        seasonSteps = Math.max(1, shape.seasonSteps());
        history = new History(shape.horizon() + seasonSteps);
        pending = new float[knots.count()][];
        Arrays.setAll(pending, knot -> new float[knots.ahead(knot)]);
        gains = new double[knots.count()];
        // Errors far ahead overlap from step to step, and so say less.
        Arrays.setAll(gains, knot -> 1 / Math.sqrt(knots.ahead(knot)));
        deviates = new float[shape.quantiles().size()];
        for (int q = 0; q < deviates.length; q++) {
            double level = shape.quantiles().get(q);
            deviates[q] = (float) (LOGIT_SHARE * Math.log(level / (1 - level)));
        }
        leads = new double[ENTRIES * knots.count()];
        errors = new UsualError[leads.length];
        Arrays.setAll(errors, at -> new UsualError(Math.max(LEAST_SEASON_STEPS, seasonSteps)));
        usualSquares = new double[knots.count()];
        sharesAtKnots = new float[ENTRIES][knots.count()];
        shares = new float[ENTRIES][shape.horizon()];
        knowsAhead = shape.known() > 0;
        reachAtKnots = new float[knots.count()];
        reach = new float[shape.horizon()];
        forget();
    }

    /** Takes a step's reading. A surprise counts once a second has followed it. */
    void settle(float reading, Surprises surprises, boolean resumes) {
        now++;
        Arrays.fill(reachAtKnots, 0);
        if (resumes) {
            Arrays.fill(leads, 0);
            dropPending();
        }
        if (surprises.hasLasted() && !Float.isNaN(doubted) && !Float.isNaN(reading)) {
            history.replaceNewest(doubted);
        }
        doubted = surprises.isInDoubt() ? reading : Float.NaN;
        history.add(surprises.isInDoubt() ? Float.NaN : reading);
        float actual = history.observed(0);
        for (int knot = 0; knot < pending.length && !Float.isNaN(actual); knot++) {
            int ahead = knots.ahead(knot);
            squares[MODEL] = square(actual - pending[knot][(int) (now % ahead)]);
            squares[LAST] = square(actual - history.held(ahead));
            squares[SEASON] = square(actual - Naive.forecast(history, seasonSteps, ahead, ahead));
            if (Double.isFinite(squares[MODEL] + squares[LAST])) {
                if (knot == 0 && allMissedAJump()) {
                    beginAnew();
                }
                score(knot);
            }
        }
    }

    private static double square(double error) {
        return error * error + Float.MIN_NORMAL;
    }

    private boolean allMissedAJump() {
        double least = Math.min(squares[LAST], squares[SEASON]);
        return usualSquares[0] > 0 && least > JUMP * usualSquares[0] && squares[MODEL] < ALIKE * least;
    }

    /** What the signal did before a jump says little of which forecast is the better after it. */
    private void beginAnew() {
        Arrays.fill(leads, 0);
        for (int knot = 1; knot < pending.length; knot++) {
            Arrays.fill(pending[knot], Float.NaN);
        }
    }

    private void score(int knot) {
        reachAtKnots[knot] = (float) Math.sqrt(squares[MODEL]);
        double usual = usualSquares[knot];
        double least = Double.POSITIVE_INFINITY;
        for (int entry = 0, at = ENTRIES * knot; entry < ENTRIES; entry++, at++) {
            if (entry != MODEL && usual > 0) {
                double gained = Math.log((usual + squares[MODEL]) / (usual + squares[entry]));
                leads[at] = Math.max(0, leads[at] + gains[knot] * (gained - SLACK - leads[at] / MEMORY_STEPS));
            }
            least = Math.min(least, errors[at].add(squares[entry]));
        }
        usualSquares[knot] = usual > 0 ? Math.min(least, Math.max(MOST_RISE * usual, LEAST_SHARE * least)) : least;
    }

    /** After the model has filled the outlook. */
    void lean(Outlook outlook) {
        float[] expected = outlook.expected();
        boolean leans = false;
        for (int knot = 0; knot < pending.length; knot++) {
            pending[knot][(int) (now % pending[knot].length)] = expected[pending[knot].length - 1];
            leans |= weigh(knot);
        }
        if (Float.isNaN(expected[0])) {
            Arrays.fill(expected, fillsIn ? history.held(0) : Float.NaN);
        } else if (leans) {
            mix(outlook);
        }
    }

    /**
     * Only the baseline with the lesser errors counts, by 1 − exp(handicap − lead). Returns whether that is anything.
     */
    private boolean weigh(int knot) {
        int at = ENTRIES * knot;
        int better = errors[at + SEASON].meanSquare() < errors[at + LAST].meanSquare() ? SEASON : LAST;
        double beyond = leads[at + better] - HANDICAP;
        sharesAtKnots[LAST + SEASON - better][knot] = 0;
        sharesAtKnots[better][knot] = beyond > 0 ? (float) -Math.expm1(-beyond) : 0;
        sharesAtKnots[MODEL][knot] = (float) Math.sqrt(usualSquares[knot]);
        reachAtKnots[knot] = (float) (MOST_ERRORS * Math.max(reachAtKnots[knot], Math.sqrt(errors[at].meanSquare())));
        return beyond > 0;
    }

    /**
     * The baselines' band is that of a normal error. Where they agree with the model, as on the sun at night, it is
     * left.
     */
    private void mix(Outlook outlook) {
        for (int entry = 0; entry < ENTRIES; entry++) {
            knots.blend(sharesAtKnots[entry], shares[entry]);
        }
        knots.blend(reachAtKnots, reach);
        float[] expected = outlook.expected();
        for (int h = 0; h < expected.length; h++) {
            float share = shares[LAST][h] + shares[SEASON][h];
            float naive = shares[LAST][h] * history.held(0)
                    + shares[SEASON][h] * Naive.forecast(history, seasonSteps, 0, h + 1);
            boolean agree = naive == share * expected[h];
            // A model that departs from them by more than it has erred has heard of a change in the weather.
            float move = Math.abs(naive - share * expected[h]);
            if (knowsAhead && move > reach[h]) {
                share *= reach[h] / move;
                naive *= reach[h] / move;
            }
            expected[h] = (1 - share) * expected[h] + naive;
            for (int q = 0; q < deviates.length && !agree; q++) {
                float[] quantile = outlook.quantile(q);
                quantile[h] = (1 - share) * quantile[h] + naive + share * deviates[q] * shares[MODEL][h];
            }
        }
    }

    private void dropPending() {
        for (float[] forecasts : pending) {
            Arrays.fill(forecasts, Float.NaN);
        }
    }

    void interrupt() {
        history.forget();
        dropPending();
    }

    void forget() {
        dropPending();
        Arrays.fill(leads, 0);
        Arrays.fill(usualSquares, 0);
        for (UsualError error : errors) {
            error.forget();
        }
    }

    void exchange(State state) {
        history.exchange(state);
        for (float[] forecasts : pending) {
            state.exchange(forecasts);
        }
        state.exchange(leads);
        state.exchange(usualSquares);
        for (UsualError error : errors) {
            error.exchange(state);
        }
        doubted = state.exchange(doubted);
        now = state.exchange(now);
    }
}
