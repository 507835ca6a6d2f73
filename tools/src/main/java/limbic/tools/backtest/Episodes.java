package limbic.tools.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;

/** The stretches of time in which something was on: all of them counted, and the first ones kept. */
public final class Episodes {
    public static final int MOST_KEPT = 10_000;

    /** In epoch milliseconds. */
    public record Episode(long from, long until) {}

    private final List<Episode> kept = new ArrayList<>();
    private final LongSummaryStatistics lengths = new LongSummaryStatistics();
    private boolean on;
    private long sinceMillis;
    private long switchings;

    public void follow(long epochMillis, boolean isOn) {
        if (isOn == on) {
            return;
        }
        switchings++;
        if (isOn) {
            sinceMillis = epochMillis;
            on = true;
        } else {
            end(epochMillis);
        }
    }

    /** Ends one that is still going on. */
    public void end(long epochMillis) {
        if (on) {
            on = false;
            lengths.accept(epochMillis - sinceMillis);
            if (kept.size() < MOST_KEPT) {
                kept.add(new Episode(sinceMillis, epochMillis));
            }
        }
    }

    public List<Episode> first() {
        return kept;
    }

    public long count() {
        return lengths.getCount();
    }

    public long switchings() {
        return switchings;
    }

    public long totalMillis() {
        return lengths.getSum();
    }

    public long longestMillis() {
        return Math.max(0, lengths.getMax());
    }

    /** When the last one began. */
    public long lastMillis() {
        return sinceMillis;
    }
}
