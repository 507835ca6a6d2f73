package limbic.firmware.energy;

import limbic.firmware.forecast.KnownAhead;
import org.jspecify.annotations.Nullable;

/**
 * How a capacity tariff bills a month, and how far the cap follows that.
 *
 * @param peaks it bills the mean of so many highest periods, on different days
 * @param floor and at least this
 * @param during only periods that begin in this schedule count, if there is one
 * @param followUpTo the cap rises to the peak that is already paid for, but no higher than this
 * @param weights a period counts by its mean times the weight at its start
 * @param price for each unit of power that the month is billed for, or 0
 */
public record Tariff(
        int peaks, double floor, @Nullable KnownAhead during, double followUpTo, Scheduled weights, double price) {
    /** The highest period at any time, under a cap that stays as it is. */
    public static final Tariff PLAIN = new Tariff(1, 0, null, Double.NEGATIVE_INFINITY);

    /** Without weights or a price. */
    public Tariff(int peaks, double floor, @Nullable KnownAhead during, double followUpTo) {
        this(peaks, floor, during, followUpTo, Scheduled.always(1), 0);
    }

    /** 0 for a period that is not billed. */
    public double weight(long periodStartMillis) {
        return during == null || during.at(periodStartMillis) > 0 ? weights.at(periodStartMillis) : 0;
    }

    /** The cap in force, given the configured one and the mean that would add nothing to the bill. */
    public double cap(double above, double paidFor) {
        return Math.max(above, Math.min(Math.max(paidFor, floor), followUpTo));
    }
}
