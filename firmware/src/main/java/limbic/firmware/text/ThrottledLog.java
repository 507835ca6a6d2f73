package limbic.firmware.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import limbic.hal.MonotonicClock;

/**
 * Keeps a recurring trouble from filling the log. A topic's first two lines, such as a fault and its end, are logged at
 * once. Later ones are counted, and the count is logged hourly with the last of them. Any thread may call it.
 */
public final class ThrottledLog {
    private static final int FREE_LINES = 2;
    private static final long WINDOW_NANOS = Durations.HOUR * Durations.NANOS_PER_MILLI;

    private static final class Tally {
        long sinceNanos;
        int logged;
        long withheld;
        String last = "";
    }

    private final MonotonicClock clock;
    private final Consumer<String> log;
    private final Consumer<String> goodNews;

    /** In the order of their last lines, so that the log ends with how things stand. */
    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    public ThrottledLog(MonotonicClock clock, Consumer<String> log) {
        this(clock, log, log);
    }

    public ThrottledLog(MonotonicClock clock, Consumer<String> log, Consumer<String> goodNews) {
        this.goodNews = goodNews;
        this.clock = clock;
        this.log = log;
    }

    /** Topics must come from a bounded set. */
    public void report(String topic, String line) {
        tally(topic, line, log);
    }

    /** The same for what is no trouble unless it recurs, such as a connection. */
    public void inform(String topic, String line) {
        tally(topic, line, goodNews);
    }

    private synchronized void tally(String topic, String line, Consumer<String> atOnce) {
        Tally tally = Objects.requireNonNullElseGet(tallies.remove(topic), Tally::new);
        tallies.put(topic, tally);
        if (tally.logged == 0) {
            tally.sinceNanos = clock.nanos();
        }
        if (tally.logged < FREE_LINES) {
            tally.logged++;
            atOnce.accept(line);
        } else {
            tally.withheld++;
            tally.last = line;
        }
    }

    /** Logs the counts whose hour is over, or all of them at the {@code end}. */
    public synchronized void flush(boolean end) {
        long nowNanos = clock.nanos();
        for (Tally tally : tallies.values()) {
            if (end || nowNanos - tally.sinceNanos >= WINDOW_NANOS) {
                if (tally.withheld > 0) {
                    String remark = tally.withheld == 1
                            ? "held back until now"
                            : "the last of " + Words.count(tally.withheld, "more report") + " like this";
                    log.accept(tally.last + " (" + remark + ")");
                } else {
                    tally.logged = 0;
                }
                tally.withheld = 0;
                tally.sinceNanos = nowNanos;
            }
        }
    }
}
