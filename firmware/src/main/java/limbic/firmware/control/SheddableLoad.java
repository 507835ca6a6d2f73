package limbic.firmware.control;

/** A load that a guard can cut. Whether it really draws is not known: a car may be full, or away. */
final class SheddableLoad {
    /** A charger takes a while to stop, and a meter to show it. */
    private static final long SETTLING_NANOS = 30_000_000_000L;

    /** A planned load is neither started nor cut for less, whatever its least times. */
    private static final long PLANNED_LEAST_NANOS = 180_000_000_000L;

    /** A load that runs draws at least this share of its rating, even at a low voltage. */
    private static final double LEAST_SHARE = 0.8;

    /** A charger that has been turned down still draws this share. */
    private static final double IDLE_SHARE = 0.25;

    final int output;
    final double power;
    final boolean planned;
    private final boolean inOnePiece;
    private final long leastNanos;

    /** The plan's wish, which the relay follows when its least time allows. */
    boolean shed;

    private final Relay relay;
    private long cutNanos = PLANNED_LEAST_NANOS;
    private boolean draws;

    /** A {@code planned} one runs while its relay is on, and only at times. Any other is cut while its relay is on. */
    SheddableLoad(int output, Relay relay, double power, boolean planned, boolean inOnePiece) {
        this.output = output;
        this.relay = relay;
        this.power = power;
        this.planned = planned;
        this.inOnePiece = inOnePiece;
        leastNanos = planned ? PLANNED_LEAST_NANOS : 0;
    }

    private boolean isCut() {
        return relay.on() != planned;
    }

    boolean mustNotBeBrokenOff() {
        return inOnePiece && !isCut();
    }

    boolean wantsToRun() {
        return !planned || relay.isWished();
    }

    /** What is left of a measured power without this load, if it can be part of it. */
    double takeFrom(double measured, long cycleNanos) {
        cutNanos = isCut() ? Math.min(cutNanos + cycleNanos, PLANNED_LEAST_NANOS) : 0;
        draws = cutNanos < SETTLING_NANOS && measured >= LEAST_SHARE * power;
        return draws ? Math.max(0, measured - power) : measured;
    }

    /** What to keep back for it from the loads that are needed less. One that may run and does not needs nothing. */
    double claim() {
        return planned || draws || isCut() ? power : 0;
    }

    /**
     * Whether it may run and clearly does not, so that a cut would only wear its relay. It can be cut once it starts.
     */
    boolean isIdle(double imported) {
        return !shed && !isCut() && imported < IDLE_SHARE * power;
    }

    /**
     * Until a cut has shown, the house seems to draw less than it does. To undo it on that would make a relay chatter.
     */
    boolean isBeingCut() {
        return shed && isCut() && cutNanos < Math.max(SETTLING_NANOS, leastNanos);
    }

    /** How long it runs on even if it is shed now. */
    long boundNanos() {
        return isCut() ? 0 : relay.heldNanos();
    }

    /** How long it runs at least if it is not shed now. */
    long leastRunNanos(long sampleNanos) {
        return Math.max(
                sampleNanos, isCut() ? Math.max(leastNanos, relay.spec().leastNanos(planned)) : relay.heldNanos());
    }
}
