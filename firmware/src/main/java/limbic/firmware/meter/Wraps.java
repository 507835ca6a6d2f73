package limbic.firmware.meter;

import limbic.firmware.text.Durations;

/** Tells a register that has run over from a daily total that happened to end just short of a round number. */
final class Wraps {
    /** Few registers are smaller than this, and few daily totals as large. */
    private static final double USUAL_REGISTER = 65_536;

    /** A first wrap of a small total must fit the rises beside it to within this factor. */
    private static final double CLOSE_FIT = 1.5;

    private static final long DAY_NANOS = Durations.DAY * Durations.NANOS_PER_MILLI;
    private static final long SLACK_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private enum Habit {
        UNKNOWN,
        WRAPS,
        RESETS
    }

    private Habit habit = Habit.UNKNOWN;
    private long lastNanos = Long.MIN_VALUE / 2;

    /**
     * Returns what a total that fell to near zero had added before it did, which is 0 for a reset.
     *
     * @param most what an ordinary rise could have added across the fall
     * @param neighbour the larger of the rises before and after it
     * @param daily whether a day's use would explain all of {@code from}
     */
    double remainder(long nowNanos, double from, double to, double most, double neighbour, boolean daily) {
        double size = Math.min(nextPower(10, from), nextPower(256, from));
        double across = size - from + to;
        boolean aDayLater = Math.abs(nowNanos - lastNanos - DAY_NANOS) <= SLACK_NANOS;
        lastNanos = nowNanos;
        if (across > most) {
            habit = Habit.RESETS;
            return 0;
        }
        boolean likely = habit == Habit.WRAPS || size >= USUAL_REGISTER || across <= CLOSE_FIT * neighbour;
        if (daily && (habit == Habit.RESETS || aDayLater || !likely)) {
            return 0;
        }
        habit = Habit.WRAPS;
        return size - from;
    }

    boolean areUsual() {
        return habit == Habit.WRAPS;
    }

    private static double nextPower(double base, double total) {
        double power = base;
        while (power < total) {
            power *= base;
        }
        return power;
    }
}
