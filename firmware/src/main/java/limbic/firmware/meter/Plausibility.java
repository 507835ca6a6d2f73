package limbic.firmware.meter;

import limbic.firmware.text.Durations;

/**
 * What rises a total has shown, and so what it may be believed to do. The factors were chosen on three real homes and
 * their appliances, with faults put into their totals.
 */
final class Plausibility {
    /** A rise up to this many times faster than any before is ordinary. */
    private static final double ORDINARY = 3;

    /** One this many times faster is a leap. Two amounts within this factor of each other are alike. */
    private static final double LEAP = 10;

    /** A leap this many times faster is another meter's total, unless something else speaks for it. */
    private static final double REPLACED = 100;

    /** No other meter's total lies this close to this one's, as a share of it. */
    private static final double SMALL_SHARE = 0.01;

    /** Before any rise is known, one within this share of the total is believed at once. */
    private static final double FIRST_SHARE = 0.001;

    /** A change of this many steps of the last digit is never a leap. */
    private static final double SMALL_STEPS = 20;

    /** One of more than this, which is 100 kWh in Wh, is no appliance's. */
    private static final double MOST_STEPS = 1e5;

    private static final double HOUR_NANOS = (double) Durations.HOUR * Durations.NANOS_PER_MILLI;

    /** As when the clocks go back. */
    private static final double LONGEST_DAY_NANOS = 25 * HOUR_NANOS;

    /** A zero that has stood for longer is no placeholder of a device that is starting. */
    private static final double UNSET_NANOS = 2 * HOUR_NANOS;

    private double step;
    private double fastest;
    private double lastAmount;
    private double lastRefused;
    private double restNanos;

    /** That of the total's last digit. */
    void step(double newStep) {
        step = newStep;
    }

    void learn(double amount, long nanos) {
        fastest = Math.max(fastest, Math.abs(amount) / (double) nanos);
        lastAmount = amount;
    }

    /** The total has stood at zero for so much longer. */
    void rest(long nanos) {
        restNanos += (double) nanos;
    }

    void refuse(double leap) {
        lastRefused = leap;
    }

    /** The most that an ordinary rise adds in this time. */
    double ordinary(long nanos) {
        return ORDINARY * fastest * (double) nanos;
    }

    double lastAmount() {
        return lastAmount;
    }

    boolean dwarfsTheLast(double amount) {
        return amount > ORDINARY * lastAmount;
    }

    boolean isLeap(double size, long nanos, double from) {
        double usual = fastest == 0 ? FIRST_SHARE * Math.abs(from) : LEAP * fastest * (double) nanos;
        return size > usual
                && (size > SMALL_STEPS * step || (mayBeUnset(from) && restNanos + (double) nanos <= UNSET_NANOS));
    }

    /** Whether a leap that lasts may be taken for use. Meters are seldom replaced, so a second like it is. */
    boolean couldBeUse(double leap, long nanos, double from) {
        return leap <= SMALL_SHARE * Math.abs(from)
                || leap <= REPLACED * fastest * (double) nanos
                || (isYoung(from) && leap <= MOST_STEPS * step)
                || areAlike(leap, lastRefused);
    }

    /** Whether the load that would explain a leap has stayed on, and added {@code next} in as long a time again. */
    boolean keptThePace(double leap, double next, double from) {
        return leap <= (mayBeUnset(from) ? ORDINARY : LEAP) * next && next <= LEAP * leap;
    }

    /** For two rises with a rest between. */
    boolean areAlike(double leap, double other) {
        return leap <= LEAP * other && other <= LEAP * leap && leap <= MOST_STEPS * step;
    }

    /** Whether a day's use would explain all of a total, as it does a new meter's or a daily one. */
    boolean isYoung(double total) {
        return fastest > 0 && Math.abs(total) <= fastest * LONGEST_DAY_NANOS;
    }

    PreviousTotal.Fall kindOfFall(double from, double to) {
        if (to >= from / 2) {
            return PreviousTotal.Fall.DIP;
        }
        return isYoung(from) ? PreviousTotal.Fall.DAILY_RESET : PreviousTotal.Fall.COLLAPSE;
    }

    /** Whether a leap from a zero that has long stood may be an appliance's first use. */
    boolean mayBeFirstUse(double leap, double from) {
        return mayBeUnset(from) && restNanos > UNSET_NANOS && leap <= MOST_STEPS * step;
    }

    /** A total that an inverter shows again at dawn dwarfs its next rise far more. */
    boolean wasFirstUse(double leap, double next, double from) {
        return mayBeFirstUse(leap, from) && leap <= REPLACED * next;
    }

    boolean isOrdinary(double amount, long nanos) {
        return amount <= Math.max(ordinary(nanos), SMALL_STEPS * step);
    }

    /** Many devices give 0 until they have heard from their meter. */
    private boolean mayBeUnset(double total) {
        return total == 0 && fastest == 0;
    }
}
