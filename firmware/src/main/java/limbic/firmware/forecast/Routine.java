package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** Tells a short load on a timer from a glitch, by its coming back at the same time of day. */
final class Routine {
    /** Enough for a load that takes up five steps a day. */
    private static final int REMEMBERED = 16;

    /** A load on every third day is a routine, and a weekly glitch is not. */
    private static final long LONGEST_MILLIS = 9 * Durations.DAY;

    /** With fewer, frequent glitches would too often fall on one step by chance. */
    private static final int LEAST_EARLIER_DAYS = 3;

    /** When the last withheld steps began, the newest first. */
    private final long[] withheldMillis = new long[REMEMBERED];

    Routine() {
        Arrays.fill(withheldMillis, -2 * LONGEST_MILLIS);
    }

    /** Notes a step that is about to be withheld, and returns whether the same step of earlier days was too. */
    boolean recurs(long startMillis) {
        int earlierDays = 0;
        for (long millis : withheldMillis) {
            long ago = startMillis - millis;
            earlierDays += ago > 0 && ago <= LONGEST_MILLIS && ago % Durations.DAY == 0 ? 1 : 0;
        }
        System.arraycopy(withheldMillis, 0, withheldMillis, 1, REMEMBERED - 1);
        withheldMillis[0] = startMillis;
        return earlierDays >= LEAST_EARLIER_DAYS;
    }

    void exchange(State state) {
        state.exchange(withheldMillis);
    }
}
