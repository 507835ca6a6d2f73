package limbic.firmware.energy;

import limbic.firmware.signal.Sensor;

/**
 * A meter's own running mean: the energy so far, over the whole period's length. It corrects the count, but neither one
 * wrong reading nor a meter whose clock is off does.
 */
final class MeanRegister {
    /** A meter whose register begins anew this near the period's start keeps the same time. */
    private static final double SKEW_NANOS = 30e9;

    /** Any other may be off by this share of a period, which is five minutes of a quarter-hour. */
    private static final double MOST_SKEW = 1.0 / 3;

    /** Over time that both have seen, the two counts differ by less than this share of what the cap allows. */
    private static final double MOST_DRIFT = 0.25;

    private final Sensor register;
    private final double cap;
    private double last = Double.NaN;
    private long punctualStartMillis = PeriodEnergy.NO_PERIOD;
    private double proposed = Double.NaN;

    MeanRegister(Sensor register, double cap) {
        this.register = register;
        this.cap = cap;
    }

    /** In each cycle with a date. */
    void correct(DemandMeter meter) {
        double mean = register.value();
        if (!register.isFresh() || !(mean >= 0)) {
            return;
        }
        boolean nearTheStart = meter.goneNanos() < SKEW_NANOS + (double) meter.cycleNanos();
        if (mean <= last / 2 && (nearTheStart || meter.leftNanos() < SKEW_NANOS)) {
            punctualStartMillis = nearTheStart ? meter.startMillis() : meter.endMillis();
        }
        boolean changed = mean != last;
        last = mean;
        double surplus = mean * meter.periodNanos() - meter.energy();
        if (!isCredible(surplus, meter)) {
            proposed = Double.NaN;
            return;
        }
        // Two readings in a row must ask for it.
        double agreed =
                proposed * surplus > 0 ? Math.copySign(Math.min(Math.abs(proposed), Math.abs(surplus)), surplus) : 0;
        if (agreed != 0) {
            meter.correct(agreed);
        }
        proposed = changed ? surplus - agreed : Double.NaN;
    }

    private boolean isCredible(double surplus, DemandMeter meter) {
        double most = cap * (MOST_DRIFT * meter.periodNanos() + SpikeFilter.ABSURD * meter.unseenNanos());
        if (!(Math.abs(surplus) <= most) || Math.min(meter.goneNanos(), meter.leftNanos()) < SKEW_NANOS) {
            return false;
        }
        if (punctualStartMillis == meter.startMillis()) {
            return true;
        }
        // A late meter still shows the last period, and an early one the next. Either counts another stretch of time.
        double skewNanos = MOST_SKEW * meter.periodNanos();
        double load = Math.max(meter.load().value(), meter.energy() / meter.goneNanos());
        return Math.abs(surplus) > load * skewNanos
                && (surplus > 0 ? meter.goneNanos() : meter.leftNanos()) >= skewNanos;
    }
}
