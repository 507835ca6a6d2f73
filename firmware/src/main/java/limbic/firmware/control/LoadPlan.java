package limbic.firmware.control;

import java.util.Arrays;
import limbic.firmware.text.Durations;

/** The steps in which one load is to run: the cheapest that meet its need, in this day and in the next. */
public final class LoadPlan {
    private static final int STEPS = Prospect.STEPS;
    private static final long STEP_MILLIS = Prospect.STEP_MILLIS;

    /** Kept free before the deadline, for a restart or a device that is slow to obey. */
    private static final long SPARE_MILLIS = 10 * Durations.MINUTE;

    /**
     * Under a cap, this share of the need and two steps are kept free too, for a house that is busier than expected.
     */
    private static final double SPARE_UNDER_A_CAP = 0.25;

    private static final double LEAST_FOR_A_PIECE = 0.5;

    /** Sums of the same prices in another order are not exactly equal. */
    private static final double ROUNDING = 1e-9;

    /** The share of each step for which it is to run. */
    public final float[] shares = new float[STEPS];

    private final boolean[] sunny = new boolean[STEPS];
    private final LoadSpec spec;
    private final Prospect prospect;
    private final long leastOffMillis;
    private final double[] prices = new double[STEPS];
    private final int[] cheapestFirst = new int[STEPS];

    /** How long it can run in each step of the day that was planned last. */
    private final long[] usableMillis = new long[STEPS];

    LoadPlan(LoadSpec spec, Prospect prospect, long leastOffMillis) {
        this.spec = spec;
        this.prospect = prospect;
        this.leastOffMillis = leastOffMillis;
    }

    /**
     * The load is then part of the prospect.
     *
     * @param priceNow the meter's for the step in progress
     * @param pressed whether it runs from now until it is done
     */
    void make(long nowMillis, LoadDay day, long nextDeadlineMillis, double priceNow, boolean pressed) {
        for (int step = 0; step < STEPS; step++) {
            prices[step] = prospect.basis() != Basis.FORECAST
                    ? rankWithoutPrices(step, day)
                    : step == 0 ? priceNow : prospect.price(step, spec.power());
            // A piece cannot be run in parts, so where the cap may leave it only a part, that costs it dearly.
            double dear = prospect.basis() == Basis.FORECAST ? Math.abs(prospect.importPrices[step]) : STEPS;
            prices[step] += spec.need().inOnePiece() ? dear * (1 - shareOf(step)) : 0;
            sunny[step] = prospect.isSunny(step, spec.power());
            int place = step;
            for (; place > 0 && prices[cheapestFirst[place - 1]] > prices[step] + ROUNDING; place--) {
                cheapestFirst[place] = cheapestFirst[place - 1];
            }
            cheapestFirst[place] = step;
        }
        Arrays.fill(shares, 0);
        choose(day.today.deadlineMillis, nextDeadlineMillis, spec.need().millis(), false);
        choose(nowMillis, day.today.deadlineMillis, day.neededMillis(), pressed);
        for (int step = 0; step < STEPS; step++) {
            prospect.planned[step] += spec.power() * shares[step];
        }
    }

    /** Yesterday's hours from the earliest on, and then the others from the latest back. */
    private double rankWithoutPrices(int step, LoadDay day) {
        return day.ranYesterdayAt(prospect.startMillis(step)) ? 0 : 2.0 * STEPS - step;
    }

    private void choose(long fromMillis, long untilMillis, long neededMillis, boolean pressed) {
        findTheTime(fromMillis, untilMillis, neededMillis);
        long left = neededMillis;
        boolean unbroken = pressed || spec.need().inOnePiece();
        int start = unbroken && !pressed ? Math.max(0, bestStart(0, neededMillis)) : 0;
        for (int rank = start; rank < STEPS && left > 0; rank++) {
            int step = unbroken ? rank : cheapestFirst[rank];
            long taken = Math.min(left, pressed ? allowedIn(step, fromMillis, untilMillis) : usableMillis[step]);
            shares[step] += (float) taken / STEP_MILLIS;
            left -= taken;
        }
    }

    private void findTheTime(long fromMillis, long untilMillis, long neededMillis) {
        long spareMillis = SPARE_MILLIS
                + leastOffMillis
                + (prospect.hasACap() ? (long) (SPARE_UNDER_A_CAP * neededMillis) + 2 * STEP_MILLIS : 0);
        for (int step = STEPS - 1; step >= 0; step--) {
            long allowed = allowedIn(step, fromMillis, untilMillis);
            double share = (spec.need().inOnePiece() && shareOf(step) >= LEAST_FOR_A_PIECE) ? 1 : shareOf(step);
            long spared = share > 0 ? Math.min(spareMillis, allowed) : 0;
            usableMillis[step] = (long) ((double) (allowed - spared) * share);
            spareMillis -= spared;
        }
    }

    private double shareOf(int step) {
        return prospect.share(step, spec.power(), prospect.planned[step]);
    }

    private long allowedIn(int step, long fromMillis, long untilMillis) {
        return allowedMillis(
                Math.max(fromMillis, prospect.startMillis(step)),
                Math.min(untilMillis, prospect.startMillis(step + 1)));
    }

    /** How much more time it has in this day than it needs. */
    long slackMillis(long neededMillis) {
        long slack = -neededMillis;
        for (long millis : usableMillis) {
            slack += millis;
        }
        return slack;
    }

    private long allowedMillis(long fromMillis, long untilMillis) {
        if (untilMillis <= fromMillis || spec.mayRunAt(fromMillis) == spec.mayRunAt(untilMillis - 1)) {
            return untilMillis > fromMillis && spec.mayRunAt(fromMillis) ? untilMillis - fromMillis : 0;
        }
        long allowed = 0;
        for (long at = fromMillis; at < untilMillis; at += Durations.MINUTE) {
            allowed += spec.mayRunAt(at) ? Math.min(Durations.MINUTE, untilMillis - at) : 0;
        }
        return allowed;
    }

    /** The step from {@code first} on in which an unbroken run begins that costs least, or -1 if none fits. */
    private int bestStart(int first, long neededMillis) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int start = first; start < STEPS; start++) {
            double price = priceOfPiece(start, neededMillis);
            if (price < least - ROUNDING) {
                least = price;
                best = start;
            }
        }
        return best;
    }

    /** Infinite if it would be broken off. */
    private double priceOfPiece(int start, long neededMillis) {
        double sum = 0;
        long left = neededMillis;
        for (int step = start; step < STEPS && left > 0; step++) {
            boolean whole = step == start ? usableMillis[step] > 0 : usableMillis[step] >= Math.min(left, STEP_MILLIS);
            if (!whole) {
                return Double.POSITIVE_INFINITY;
            }
            long taken = Math.min(left, usableMillis[step]);
            sum += prices[step] * (double) taken;
            left -= taken;
        }
        return left > 0 ? Double.POSITIVE_INFINITY : sum / (double) neededMillis;
    }

    /** The price that it must beat to run now: that of the last step which it would need later. Infinite if too few. */
    double priceOfWaiting(long neededMillis) {
        if (spec.need().inOnePiece()) {
            int start = bestStart(1, neededMillis);
            return start < 0 ? Double.POSITIVE_INFINITY : priceOfPiece(start, neededMillis) + ROUNDING;
        }
        long left = neededMillis;
        for (int step : cheapestFirst) {
            left -= step == 0 ? 0 : usableMillis[step];
            if (left <= 0) {
                return prices[step] + ROUNDING;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The mean price of running from now for so long. A {@code priceNow} of NaN leaves the step's as planned. */
    double priceOfRunning(long nowMillis, long millis, double priceNow) {
        long taken = Math.min(millis, prospect.startMillis(1) - nowMillis);
        double sum = (Double.isNaN(priceNow) ? prices[0] : priceNow) * (double) taken;
        for (int step = 1; step < STEPS && taken < millis; step++) {
            long more = Math.min(millis - taken, STEP_MILLIS);
            sum += prices[step] * (double) more;
            taken += more;
        }
        return sum / (double) taken;
    }

    /** The first later step in which it is to run, or -1. */
    public int nextStep() {
        for (int step = 1; step < STEPS; step++) {
            if (shares[step] > 0) {
                return step;
            }
        }
        return -1;
    }

    public boolean isSunny(int step) {
        return sunny[step];
    }
}
