package limbic.firmware.anomaly.wear;

import limbic.firmware.learn.State;

/**
 * Decides from one departure a day that a level has shifted, by Page's cumulative sums, and that it is back, by the
 * likelihood of each day without the shift over that with it. Departures are in units of their usual size.
 */
final class Cusum {
    private static final double RAISED = 6;

    /** No one day adds more, so a shift takes two to show. */
    private static final double LARGEST_GAIN = 3.25;

    /** The log-likelihood at which it has ended, and the most that one day adds to that. */
    private static final double ENDED = 8;

    private static final double LARGEST_RELIEF = 4;

    /** A shift has not ended while it is half of this, however large it has been. */
    private static final double PLAIN_SHIFT = 3;

    private static final double SHIFT_RATE = 0.2;

    private final double slack;
    private double sum;
    private int side;
    private boolean stands;
    private boolean told;
    private double shift;
    private double relief;
    private long firstDay;

    /** A lasting departure below the {@code slack} is never a shift. */
    Cusum(double slack) {
        this.slack = slack;
    }

    void add(double departure, long day) {
        if (stands) {
            double size = side * departure;
            double held = Math.min(shift, PLAIN_SHIFT);
            relief = Math.max(0, relief + Math.min(LARGEST_RELIEF, held * (held / 2 - size)));
            shift = relief > 0 ? shift : Math.max(slack, shift + SHIFT_RATE * (size - shift));
            if (relief >= ENDED) {
                clear();
            }
            return;
        }
        double bounded = Math.max(-slack - LARGEST_GAIN, Math.min(slack + LARGEST_GAIN, departure));
        sum = sum > 0 ? Math.max(0, sum + side * bounded - slack) : 0;
        if (sum == 0 && Math.abs(bounded) > slack) {
            side = bounded > 0 ? 1 : -1;
            sum = Math.abs(bounded) - slack;
            shift = Math.abs(departure);
            firstDay = day;
        }
        shift += (side * departure - shift) / 2;
        sum = Math.min(sum, 2 * RAISED);
    }

    /** 1 where it is due to be raised. */
    double score() {
        return stands ? Math.max(1, shift / slack) : sum / RAISED;
    }

    void raise() {
        stands = true;
        shift = Math.max(slack, shift);
    }

    /** The blame for a standing shift passes to this one, and the other only echoes it. */
    void takeOver(Cusum other) {
        raise();
        firstDay = other.firstDay;
        told = other.told;
        other.stands = false;
        other.told = false;
        other.sum = 2 * RAISED;
    }

    /** Whether it stands, and has yet to be made known. */
    boolean isNews() {
        return stands && !told;
    }

    void tell() {
        told = stands;
    }

    boolean stands() {
        return stands;
    }

    /** 1 for a rise, and −1 for a fall. */
    int side() {
        return side;
    }

    /** On which the departures began to add up. */
    long firstDay() {
        return firstDay;
    }

    void clear() {
        stands = false;
        told = false;
        sum = 0;
        relief = 0;
    }

    void exchange(State state) {
        sum = state.exchange(sum);
        side = state.exchange(side);
        stands = state.exchange(stands);
        told = state.exchange(told);
        shift = state.exchange(shift);
        relief = state.exchange(relief);
        firstDay = state.exchange(firstDay);
    }
}
