package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.State;

/**
 * Decides where hourly means are kept. An hour waits for two weeks, and only then joins the reference, in the place of
 * one that is drawn by lot. So the slow start of a fault can still be thrown away. Each sensor has a {@link Column}
 * with the same slots.
 */
final class Hours {
    static final int WAITING_DAYS = 14;

    /** The reference comes first among the slots. Of a sensor that is always read, it remembers about six weeks. */
    static final int BELIEVED = 1024;

    static final int SLOTS = BELIEVED + 24 * (WAITING_DAYS + 1);
    static final int NONE = -1;

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
    private static final int WAITING = SLOTS - BELIEVED;

    /** Of the middle of each hour, or NaN. */
    final float[] hoursOfWeek = new float[SLOTS];

    private final long[] days = new long[WAITING];
    private int oldest;
    private int waiting;
    private long joined;

    /** Returns the slot of a new hour, or {@link #NONE}. One that is {@code trusted} need not wait. */
    int add(long day, float hourOfWeek, boolean trusted) {
        if (!trusted && waiting == WAITING) {
            return NONE;
        }
        int slot = trusted ? draw() : BELIEVED + (oldest + waiting++) % WAITING;
        if (!trusted) {
            days[slot - BELIEVED] = day;
        }
        hoursOfWeek[slot] = hourOfWeek;
        return slot;
    }

    /** Lets the oldest hour join, if it has waited for long enough. */
    void believeOne(long today, Column[] columns) {
        if (waiting == 0 || today - days[oldest] < WAITING_DAYS) {
            return;
        }
        int slot = draw();
        hoursOfWeek[slot] = hoursOfWeek[BELIEVED + oldest];
        for (Column column : columns) {
            column.move(BELIEVED + oldest, slot);
        }
        oldest = (oldest + 1) % WAITING;
        waiting--;
    }

    /** Multiples of the golden ratio spread evenly, and share no rhythm with the day. */
    private int draw() {
        return (int) (++joined <= BELIEVED ? joined - 1 : (double) joined * GOLDEN_RATIO % 1 * BELIEVED);
    }

    /** The slots from 0 up to this are the reference. */
    int believed() {
        return (int) Math.min(joined, BELIEVED);
    }

    /** How many hours have ever joined it. */
    long joined() {
        return joined;
    }

    void dropWaiting() {
        waiting = 0;
    }

    void forget() {
        waiting = 0;
        joined = 0;
        Arrays.fill(hoursOfWeek, Float.NaN);
    }

    void exchange(State state) {
        state.exchange(hoursOfWeek);
        state.exchange(days);
        oldest = state.exchange(oldest);
        waiting = state.exchange(waiting);
        joined = state.exchange(joined);
    }
}
