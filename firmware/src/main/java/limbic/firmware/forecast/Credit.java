package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/**
 * Whether a signal's surprises are real. A glitch is a code such as 65535 that comes alone and at any time, so a run of
 * surprises earns credit if it lasts, came at the same time yesterday, or has another value than the last.
 */
final class Credit {
    private static final int EARNED = 2;
    private static final int MOST_DEBT = 3;

    /** A code varies by less than this share in a step's mean. Beyond the factor it is another code. */
    private static final float SAME = 0.05f;

    private static final float RELATED = 10;

    private final int stepsADay;

    /** A bit for each step of the day that was a surprise when it was last seen. */
    private final long[] yesterday;

    private int credit;
    private int lastEarning;
    private float last = Float.NaN;

    Credit(int stepsADay) {
        this.stepsADay = stepsADay;
        yesterday = new long[(stepsADay + Long.SIZE - 1) / Long.SIZE];
    }

    /** Of every reading. {@code run} counts the surprises in a row that it ends. */
    void note(long index, float reading, int run) {
        int slot = Math.floorMod(index, stepsADay);
        long bit = 1L << (slot % Long.SIZE);
        boolean recurs = (yesterday[slot / Long.SIZE] & bit) != 0;
        yesterday[slot / Long.SIZE] = run > 0 ? yesterday[slot / Long.SIZE] | bit : yesterday[slot / Long.SIZE] & ~bit;
        if (run == 1) {
            float ratio = reading / last;
            boolean varies = ratio < RELATED && ratio > 1 / RELATED && Math.abs(ratio - 1) > SAME;
            lastEarning = recurs || varies ? 1 : credit > -MOST_DEBT ? -1 : 0;
            credit += lastEarning;
            last = reading;
        } else if (run == 2) {
            credit += 1 - lastEarning;
        }
    }

    boolean isEarned() {
        return credit >= EARNED;
    }

    void clear() {
        credit = 0;
    }

    void exchange(State state) {
        state.exchange(yesterday);
        credit = state.exchange(credit);
        lastEarning = state.exchange(lastEarning);
        last = state.exchange(last);
    }
}
