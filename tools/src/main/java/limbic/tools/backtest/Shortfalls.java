package limbic.tools.backtest;

import limbic.firmware.control.Load;
import limbic.firmware.text.Durations;

/** The days on which a load has not had its need. One of which the file has only a part does not count. */
final class Shortfalls {
    final Load load;
    long days;
    long worstMillis;
    private final long firstMillis;
    private long deadlineMillis = Long.MIN_VALUE;

    Shortfalls(Load load, long firstMillis) {
        this.load = load;
        this.firstMillis = firstMillis;
    }

    /** After each cycle. */
    void follow() {
        boolean whole = deadlineMillis >= firstMillis + Durations.DAY;
        if (load.deadlineMillis() != deadlineMillis && whole && load.missedMillis() > Durations.MINUTE) {
            days++;
            worstMillis = Math.max(worstMillis, load.missedMillis());
        }
        deadlineMillis = load.deadlineMillis();
    }
}
