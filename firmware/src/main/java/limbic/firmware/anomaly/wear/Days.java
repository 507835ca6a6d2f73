package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** One figure for each of the last days, which is NaN where there is none. {@code back} counts from 0, the newest. */
final class Days {
    static final int KEPT = 64;
    static final int WEEK = 7;

    /** So many stand in until as many are old enough to be believed. */
    private static final int LEAST_BELIEVED = WEEK;

    private final double[] values = new double[KEPT];

    Days() {
        forget();
    }

    void add(double value) {
        System.arraycopy(values, 0, values, 1, KEPT - 1);
        values[0] = value;
    }

    double at(int back) {
        return values[back];
    }

    /** Over so many, of which the newest lies {@code from} back. */
    double mean(int from, int days) {
        double sum = 0;
        int count = 0;
        for (int back = from; back < Math.min(KEPT, from + days); back++) {
            sum += Double.isNaN(values[back]) ? 0 : values[back];
            count += Double.isNaN(values[back]) ? 0 : 1;
        }
        return sum / count;
    }

    /** The mean square of the change from one week's mean to the next, up to so many days back. */
    double weeklyVariance(int from) {
        double squares = 0;
        int count = 0;
        for (int back = from; back + 2 * WEEK <= KEPT; back++) {
            double change = mean(back, WEEK) - mean(back + WEEK, WEEK);
            squares += Double.isNaN(change) ? 0 : change * change;
            count += Double.isNaN(change) ? 0 : 1;
        }
        return squares / count;
    }

    /** Over the newest so many that have a figure. */
    double recent(int days) {
        int back = 0;
        for (int count = 0; back < KEPT && count < days; back++) {
            count += Double.isNaN(values[back]) ? 0 : 1;
        }
        return mean(0, back);
    }

    /** Copies those that have waited for two weeks, or else the oldest, and returns how many. */
    int believed(double[] into) {
        int count = 0;
        for (int back = KEPT - 1; back >= 0 && (back >= Hours.WAITING_DAYS || count < LEAST_BELIEVED); back--) {
            if (!Double.isNaN(values[back])) {
                into[count++] = values[back];
            }
        }
        return count;
    }

    /** Copies the figures of the newest so many, and returns how many there are. */
    int newest(double[] into, int days) {
        int count = 0;
        for (int back = 0; back < days; back++) {
            into[count] = values[back];
            count += Double.isNaN(values[back]) ? 0 : 1;
        }
        return count;
    }

    /** Sorts the first so many by insertion, which allocates nothing, and returns their number. */
    static int sort(double[] figures, int count) {
        for (int i = 1; i < count; i++) {
            double value = figures[i];
            int place = i;
            for (; place > 0 && figures[place - 1] > value; place--) {
                figures[place] = figures[place - 1];
            }
            figures[place] = value;
        }
        return count;
    }

    /** The slow start of a fault is not normal. */
    void dropNewest(int days) {
        Arrays.fill(values, 0, Math.min(days, KEPT), Double.NaN);
    }

    void forget() {
        dropNewest(KEPT);
    }

    void exchange(State state) {
        state.exchange(values);
    }
}
