package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** Tells a short load on a timer from a glitch, by its coming back at the same time of day. */
final class RecurringSpikes {
    private static final int REMEMBERED = 16;

    /** A load on every third day is a routine, and a weekly glitch is not. */
    private static final long LONGEST_MILLIS = 9 * Durations.DAY;

    /** With fewer, frequent glitches would too often fall on one step by chance. */
    private static final int LEAST_EARLIER_DAYS = 3;

    /** A busy day must not crowd out the earlier ones. One step that recurs lets the whole load in. */
    private static final int MOST_NOTED_A_DAY = REMEMBERED / LEAST_EARLIER_DAYS;

    /** When the last withheld steps began, the newest first. */
    private final long[] withheldMillis = new long[REMEMBERED];

    RecurringSpikes() {
        Arrays.fill(withheldMillis, -2 * LONGEST_MILLIS);
    }

    /** Notes a step that is about to be withheld, and returns whether the same step of earlier days was too. */
    boolean recurs(long startMillis) {
        int earlierDays = 0;
        int notedInADay = 0;
        for (long millis : withheldMillis) {
            long ago = startMillis - millis;
            earlierDays += ago > 0 && ago <= LONGEST_MILLIS && ago % Durations.DAY == 0 ? 1 : 0;
            notedInADay += ago > 0 && ago < Durations.DAY ? 1 : 0;
        }
        if (earlierDays > 0 || notedInADay < MOST_NOTED_A_DAY) {
            System.arraycopy(withheldMillis, 0, withheldMillis, 1, REMEMBERED - 1);
            withheldMillis[0] = startMillis;
        }
        return earlierDays >= LEAST_EARLIER_DAYS;
    }

    void exchange(State state) {
        state.exchange(withheldMillis);
    }
}
