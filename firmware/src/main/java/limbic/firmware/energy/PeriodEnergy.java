package limbic.firmware.energy;

import limbic.firmware.learn.State;
import limbic.firmware.signal.StepGrid;

/** The energy imported in one tariff period, as power times nanoseconds, and how much of the period that covers. */
final class PeriodEnergy {
    static final long NO_PERIOD = Long.MIN_VALUE;

    private long startMillis = NO_PERIOD;
    private double energy;
    private double seenNanos;

    /** What may have been used too. It steers the period, but never becomes a peak. */
    private double guessed;

    private double guessedNanos;

    /** The time before its first reading, or NaN until then. */
    private double leadNanos = Double.NaN;

    private double lastPower;
    private double lastLoad;

    /** The meter's total, less the energy. NaN if there is none. */
    private double totalBefore = Double.NaN;

    long startMillis() {
        return startMillis;
    }

    void begin(long newStartMillis) {
        startMillis = newStartMillis;
        replace(0, 0);
        leadNanos = Double.NaN;
        totalBefore = Double.NaN;
    }

    /** With a count that covers all of it so far. */
    void replace(double newEnergy, double goneNanos) {
        energy = newEnergy;
        seenNanos = goneNanos;
        guessed = 0;
        guessedNanos = 0;
        leadNanos = 0;
    }

    void add(double moreEnergy, double moreSeenNanos) {
        energy += moreEnergy;
        seenNanos += moreSeenNanos;
    }

    void guess(double moreEnergy, double moreNanos) {
        guessed += moreEnergy;
        guessedNanos += moreNanos;
    }

    /** The time since its first reading that nothing accounts for. NaN before that reading. */
    double gapNanos(double goneNanos) {
        return unknownNanos(goneNanos) - leadNanos;
    }

    private double unknownNanos(double goneNanos) {
        return goneNanos - seenNanos - guessedNanos;
    }

    /** The load in a gap: the middle one of the last reading, the smoothed load, and the reading after it. */
    double lastKnownLoad(double powerAfter) {
        return Math.max(Math.min(lastPower, lastLoad), Math.min(Math.max(lastPower, lastLoad), powerAfter));
    }

    /** What the meter's total has risen by beyond the count. */
    double uncounted(double total) {
        return total - totalBefore - energy;
    }

    /** After each reading, for the gap that may follow it. */
    void remember(double goneNanos, double power, double load, double total) {
        leadNanos = Double.isNaN(leadNanos) ? unknownNanos(goneNanos) : leadNanos;
        lastPower = power;
        lastLoad = load;
        totalBefore = total - energy;
    }

    /** Adds as much of another's last stretch as still fits before {@code untilNanos}, at that one's mean power. */
    void addFrom(PeriodEnergy other, double untilNanos) {
        double nanos = Math.min(other.seenNanos, Math.max(0, unknownNanos(untilNanos)));
        add(other.seenMean() * nanos, nanos);
    }

    /** The clock has been set within it. It keeps its mean, over no more time than has gone, and has no gap. */
    void moveTo(double goneNanos) {
        double known = seenNanos + guessedNanos;
        double share = known > Math.max(0, goneNanos) ? Math.max(0, goneNanos) / known : 1;
        energy *= share;
        seenNanos *= share;
        guessed *= share;
        guessedNanos *= share;
        leadNanos = Double.NaN;
    }

    double seenNanos() {
        return seenNanos;
    }

    double seenMean() {
        return seenNanos > 0 ? energy / seenNanos : 0;
    }

    /** With the guesses. */
    double meanOr(double unseen) {
        return seenNanos > 0 ? (energy + guessed) / (seenNanos + guessedNanos) : unseen;
    }

    void exchange(State state, int revision) {
        startMillis = state.exchange(startMillis);
        energy = state.exchange(energy);
        seenNanos = state.exchange(seenNanos);
        if (revision >= 2) {
            guessed = state.exchange(guessed);
            guessedNanos = state.exchange(guessedNanos);
            leadNanos = state.exchange(leadNanos);
            lastPower = state.exchange(lastPower);
            lastLoad = state.exchange(lastLoad);
            totalBefore = state.exchange(totalBefore);
        }
    }

    /** Revision 1 held the period's number on this grid in place of its start. */
    void migrate(StepGrid grid) {
        startMillis = startMillis == NO_PERIOD ? NO_PERIOD : grid.startMillis(startMillis);
    }
}
