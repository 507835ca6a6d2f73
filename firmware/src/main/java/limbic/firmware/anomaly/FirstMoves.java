package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/**
 * Counts the days on which a sensor that had never moved did so and came back, as a cooling valve does in spring. A few
 * of them close together show that it has only come into use.
 */
final class FirstMoves {
    private static final int DAYS_OF_USE = 2;

    /** A contact may be that of a leak, and so has to come once more. */
    private static final int DAYS_OF_A_SWITCH = 3;

    private static final int LONGEST_PAUSE_DAYS = 7;

    private final long samplesADay;
    private int days;
    private long sinceCounted;
    private boolean away;

    FirstMoves(long samplesADay) {
        this.samplesADay = samplesADay;
    }

    /** Of every sample of such a sensor. Returns whether it has come into use. */
    boolean step(boolean abnormal, boolean isSwitch) {
        days = ++sinceCounted > LONGEST_PAUSE_DAYS * samplesADay ? 0 : days;
        if (away && !abnormal && (days == 0 || sinceCounted > samplesADay / 2)) {
            days++;
            sinceCounted = 0;
        }
        away = abnormal;
        boolean inUse = days >= (isSwitch ? DAYS_OF_A_SWITCH : DAYS_OF_USE) && !abnormal;
        days = inUse ? 0 : days;
        return inUse;
    }

    void exchange(State state) {
        days = state.exchange(days);
        sinceCounted = state.exchange(sinceCounted);
        away = state.exchange(away);
    }
}
