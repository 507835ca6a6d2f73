package limbic.firmware.alarm;

import limbic.firmware.learn.State;

/** The energy imported in one tariff period, as power times nanoseconds, and how much of the period that covers. */
final class PeriodEnergy {
    static final long NO_PERIOD = Long.MIN_VALUE;

    private long index = NO_PERIOD;
    private double energy;
    private double seenNanos;

    long index() {
        return index;
    }

    void begin(long newIndex) {
        index = newIndex;
        energy = 0;
        seenNanos = 0;
    }

    void add(double moreEnergy, double moreSeenNanos) {
        energy += moreEnergy;
        seenNanos += moreSeenNanos;
    }

    /** Adds as much of another's last stretch as lies within {@code mostNanos}, at that one's mean power. */
    void addFrom(PeriodEnergy other, double mostNanos) {
        double nanos = Math.min(other.seenNanos, Math.max(0, mostNanos));
        add(other.meanOr(0) * nanos, nanos);
    }

    /** Keeps its mean, but over no more than this time. */
    void shortenTo(double mostNanos) {
        double nanos = Math.min(seenNanos, Math.max(0, mostNanos));
        energy = meanOr(0) * nanos;
        seenNanos = nanos;
    }

    double seenNanos() {
        return seenNanos;
    }

    double meanOr(double unseen) {
        return seenNanos > 0 ? energy / seenNanos : unseen;
    }

    void exchange(State state) {
        index = state.exchange(index);
        energy = state.exchange(energy);
        seenNanos = state.exchange(seenNanos);
    }
}
