package limbic.tools.series;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/** One column's numeric readings as they were read, before repeats are merged or steps formed. */
public final class Summary {
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private long firstMillis;
    private long lastMillis;
    private double previous;
    private long rises;
    private long falls;

    /** Falls that are too small for a reset. */
    private long slips;

    /** Falls to 0 after which it stayed below where it had been. */
    private long resetsToZero;

    private double fellFrom;

    /** When it last rose, and in how long. */
    private long roseMillis;

    private long riseMillis;
    private long fallsInARow;
    private long mostFallsInARow;
    private final Intervals intervals = new Intervals();

    /** Readings come in time order. */
    void add(long epochMillis, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (values.getCount() == 0) {
            firstMillis = epochMillis;
        } else {
            intervals.add(lastMillis, epochMillis);
            rises += value > previous ? 1 : 0;
            falls += value < previous ? 1 : 0;
            slips += value < previous && value > previous / 2 ? 1 : 0;
            resetsToZero += value > 0 && value < fellFrom ? 1 : 0;
            fellFrom = value == 0 && epochMillis - roseMillis <= 1.5 * (double) riseMillis ? previous : 0;
            riseMillis = value > previous ? epochMillis - lastMillis : riseMillis;
            roseMillis = value > previous ? epochMillis : roseMillis;
            fallsInARow = value < previous ? fallsInARow + 1 : value > previous ? 0 : fallsInARow;
            mostFallsInARow = Math.max(mostFallsInARow, fallsInARow);
        }
        values.accept(value);
        lastMillis = epochMillis;
        previous = value;
    }

    /** A warning, unless it is a running total, to which the interval does not matter. */
    Optional<String> changeOfInterval() {
        return looksLikeACounter() ? Optional.empty() : intervals.change();
    }

    public long readings() {
        return values.getCount();
    }

    public double mean() {
        return values.getAverage();
    }

    /** Whatever its sign. */
    public double largest() {
        return Math.max(values.getMax(), -values.getMin());
    }

    public long firstMillis() {
        return firstMillis;
    }

    public long lastMillis() {
        return lastMillis;
    }

    /** As a total, it falls more often than glitches and resets explain. */
    public boolean runsBackwards() {
        return mostFallsInARow >= 3 || slips >= 10;
    }

    /** Whether it ever falls, other than at a reset. */
    boolean slips() {
        return slips > 0 || values.getMin() < 0;
    }

    /** How often it read 0 between two times of use, so that the use just before is in no reading. */
    long resetsToZero() {
        return resetsToZero;
    }

    /** A meter's total rises, and falls only at a rare reset. */
    public boolean looksLikeACounter() {
        return values.getMin() >= 0 && rises >= 10 && rises > 30 * falls;
    }
}
