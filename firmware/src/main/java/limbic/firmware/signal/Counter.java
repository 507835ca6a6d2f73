package limbic.firmware.signal;

import limbic.firmware.text.Durations;

/**
 * Turns a meter's running total into a rate, which is never negative.
 *
 * <p>A reading that falls, or leaps, is in doubt until a later one tells what happened. If the total returns to where
 * it was, it was a glitch. If it goes on from the new place, the meter was reset, wrapped or replaced.
 */
final class Counter {
    /** A rise this many times faster than any before is in doubt. */
    private static final double LEAP = 100;

    /** What is credited across a reset or a wrap may be this many times faster than any rise before. */
    private static final double PLAUSIBLE = 3;

    private static final int RISES_TO_JUDGE = 10;

    private final double perNanos;
    private final boolean pulsed;
    private double total = Double.NaN;
    private long totalNanos;
    private double doubtful = Double.NaN;
    private long doubtfulNanos;
    private boolean restedInDoubt;
    private double fastest;
    private int rises;
    private long coveredNanos;
    private long spanNanos;
    private long risenNanos;

    /** A {@code pulsed} total is read as it rises, so its rate is measured from one rise to the next. */
    Counter(long perMillis, boolean pulsed) {
        this.pulsed = pulsed;
        perNanos = (double) perMillis * Durations.NANOS_PER_MILLI;
    }

    /** The rate since the last reading that was believed, or NaN if this one settles nothing. */
    double rate(long nowNanos, double reading) {
        if (Double.isNaN(total) || nowNanos <= totalNanos) {
            return accept(nowNanos, reading, Double.NaN, nowNanos);
        }
        boolean leaps =
                !pulsed && rises >= RISES_TO_JUDGE && reading - total > LEAP * fastest * (nowNanos - totalNanos);
        boolean nearerTheDoubt = doubtful < total / 2 && reading - doubtful < 2 * Math.abs(reading - total);
        if (reading >= total && !leaps && !nearerTheDoubt) {
            return accept(nowNanos, reading, reading - total, totalNanos);
        }
        if (reading > doubtful) {
            return goOnFromDoubt(nowNanos, reading);
        }
        // A daily total may rest at zero all night, so an unchanged one counts as no use, and stays in doubt.
        restedInDoubt = reading == doubtful;
        coveredNanos = nowNanos - doubtfulNanos;
        spanNanos = coveredNanos;
        doubtful = reading;
        doubtfulNanos = nowNanos;
        return restedInDoubt ? 0 : Double.NaN;
    }

    private double goOnFromDoubt(long nowNanos, double reading) {
        double most = PLAUSIBLE * fastest * (doubtfulNanos - totalNanos);
        if (restedInDoubt || doubtful > total || doubtful < 0 || (doubtful > most && doubtful > reading - doubtful)) {
            return accept(nowNanos, reading, reading - doubtful, doubtfulNanos);
        }
        double beforeWrap = Math.min(nextPower(10), nextPower(256)) - total;
        return accept(nowNanos, reading, reading + (beforeWrap + doubtful <= most ? beforeWrap : 0), totalNanos);
    }

    private double nextPower(double base) {
        double power = base;
        while (power < total) {
            power *= base;
        }
        return power;
    }

    private double accept(long nowNanos, double reading, double rise, long sinceNanos) {
        coveredNanos = nowNanos - sinceNanos;
        spanNanos = pulsed ? nowNanos - risenNanos : coveredNanos;
        risenNanos = rise == 0 ? risenNanos : nowNanos;
        if (rise > 0) {
            fastest = Math.max(fastest, rise / coveredNanos);
            rises = Math.min(rises + 1, RISES_TO_JUDGE);
        }
        total = reading;
        totalNanos = nowNanos;
        doubtful = Double.NaN;
        return rise * (perNanos / spanNanos);
    }

    /** The time that the last rate was measured over. */
    long spanNanos() {
        return spanNanos;
    }

    /** The time that the last reading accounts for, which no earlier one did. */
    long coveredNanos() {
        return coveredNanos;
    }
}
