package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;

/** Tells a lone wild reading from a new level: a value is believed once another has been about as far out. Internal. */
public final class WildValues {
    /** How far beyond the believed range a value is wild, in widths of that range. */
    static final double MARGIN = 5;

    /** For so many readings a wild one vouches for the next, and is taken for a held one if it repeats exactly. */
    private static final int PATIENCE = 1024;

    /** A held value of the others' own size is a level once it has come once for so many of them. */
    private static final int READINGS_A_LEVEL = 8;

    private double greatest = Double.NEGATIVE_INFINITY;
    private double secondGreatest = Double.NEGATIVE_INFINITY;
    private double least = Double.POSITIVE_INFINITY;
    private double secondLeast = Double.POSITIVE_INFINITY;
    private double wild = Double.NaN;
    private int sinceWild;
    private int readings;

    /** How often the wild value has come. It is not stored. */
    private int repeats;

    /** Has seen nothing. */
    public WildValues() {}

    /**
     * Takes the next reading.
     *
     * @param value not NaN
     * @return whether it is believed, which the first two never are
     */
    public boolean observe(double value) {
        if (!Double.isNaN(wild)
                && ++sinceWild < PATIENCE
                && value == wild
                && secondGreatest > secondLeast
                && !believes(value)
                && mayBeACode(value)) {
            repeats++;
            return false;
        }
        if (sinceWild >= PATIENCE && value != wild) {
            greatest = secondGreatest;
            least = secondLeast;
            wild = Double.NaN;
            sinceWild = 0;
        }
        secondGreatest = Math.max(secondGreatest, Math.min(greatest, value));
        greatest = Math.max(greatest, value);
        secondLeast = Math.min(secondLeast, Math.max(least, value));
        least = Math.min(least, value);
        readings = Math.min(readings + 1, READINGS_A_LEVEL * PATIENCE);
        boolean believed = believes(value);
        if (!believed && readings >= 3) {
            wild = value;
            sinceWild = 0;
            repeats = 1;
        }
        return believed;
    }

    /** One of any size is a level once it outnumbers the others. */
    private boolean mayBeACode(double value) {
        boolean ownSize = Math.abs(value) <= (1 + MARGIN) * Math.max(Math.abs(secondLeast), Math.abs(secondGreatest));
        return repeats < (readings - 1) / (ownSize ? READINGS_A_LEVEL : 1);
    }

    boolean believes(double value) {
        double margin = MARGIN * (secondGreatest - secondLeast);
        return readings >= 3 && value >= secondLeast - margin && value <= secondGreatest + margin;
    }

    void exchange(State state) {
        greatest = state.exchange(greatest);
        secondGreatest = state.exchange(secondGreatest);
        least = state.exchange(least);
        secondLeast = state.exchange(secondLeast);
        wild = state.exchange(wild);
        sinceWild = state.exchange(sinceWild);
        readings = state.exchange(readings);
    }
}
