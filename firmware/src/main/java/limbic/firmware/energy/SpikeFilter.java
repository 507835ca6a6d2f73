package limbic.firmware.energy;

import limbic.firmware.text.Durations;

/**
 * Keeps a misread power from a demand period. A leap far beyond the cap is believed once the next reading bears it out,
 * and its energy is then counted from its start.
 */
public final class SpikeFilter {
    /** A rise of more than so many caps is in doubt. */
    private static final double LEAP = 2;

    /** No house draws so many times its cap, so such a reading must also last. */
    static final double ABSURD = 10;

    private static final long ABSURD_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private final double cap;
    private double believed;
    private double excess;
    private boolean inDoubt;
    private long doubtNanos;
    private double withheld;
    private double guessed;

    SpikeFilter(double cap) {
        this.cap = cap;
    }

    /** Returns the power to count for this cycle. What it holds back is a guess in the period until the doubt ends. */
    double apply(double power, boolean fresh, long cycleNanos, PeriodEnergy period) {
        boolean leaps = power > believed + LEAP * cap;
        boolean absurd = power > ABSURD * Math.max(cap, believed);
        doubtNanos = inDoubt ? doubtNanos + cycleNanos : 0;
        boolean lasts = fresh && (!absurd || doubtNanos >= ABSURD_NANOS);
        boolean borneOut = leaps && inDoubt && lasts;
        inDoubt = leaps && !borneOut;
        period.add(borneOut ? withheld : 0, 0);
        excess = inDoubt && !absurd ? power - believed : 0;
        if (inDoubt) {
            withheld += (power - believed) * (double) cycleNanos;
            guessed += excess * (double) cycleNanos;
            period.guess(excess * (double) cycleNanos, 0);
        } else {
            period.guess(-guessed, 0);
            believed = power;
            forgetEnergy();
        }
        return believed;
    }

    /** What it has held back belongs to a period that is over, or has been counted otherwise. */
    void forgetEnergy() {
        withheld = 0;
        guessed = 0;
    }

    boolean inDoubt() {
        return inDoubt;
    }

    /** What may well be drawn beyond the power that is believed. */
    public double excess() {
        return excess;
    }
}
