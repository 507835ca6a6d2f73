package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** Tells a short load on a timer from a glitch, by its coming back at the same time of day. */
final class Routine {
    /** Two days of a load that runs for two steps, four times a day. */
    private static final int REMEMBERED = 16;

    /** Just short of a week, so that a weekly glitch is no routine. */
    private static final long LONGEST_MILLIS = 6 * Durations.DAY;

    private static final int LEAST_EARLIER_DAYS = 2;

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
