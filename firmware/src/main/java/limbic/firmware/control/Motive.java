package limbic.firmware.control;

/** Why a load runs or rests. */
public enum Motive {
    BOOST(true, "runs because it was told to"),
    MINIMUM(true, "runs because it is below its minimum"),
    DEADLINE(true, "runs to be done in time"),
    SUN(true, "runs on the sun"),
    PRICE(true, "runs while power is cheap"),
    YESTERDAY(true, "runs at yesterday's hours"),
    SURPLUS(true, "runs on surplus power"),
    PIECE(true, "runs on, to be done in one piece"),
    STARTING(false, "waits a moment after the start"),
    WAITING(false, "waits for a better time"),
    NO_ROOM(false, "waits for room under the cap"),
    DONE(false, "has had what it needs"),
    FULL(false, "has reached its limit"),
    SKIPPED(false, "skips this day"),
    NO_SURPLUS(false, "waits for surplus power"),
    NEED_UNKNOWN(false, "waits for its sensor to say what it needs");

    /** Below a guard's, so that the cap holds. */
    private static final int RUNS = 25;

    private static final int RESTS = 5;

    private final boolean runs;
    private final String words;

    Motive(boolean runs, String words) {
        this.words = words;
        this.runs = runs;
    }

    /** This allocates, so it is for start-up. */
    Request request() {
        return new Request(runs ? RUNS : RESTS, runs, false, runs ? "planned" : "resting", "its load " + words);
    }

    public boolean runs() {
        return runs;
    }

    /** Whether it runs for its need, at a time that the plan has picked. */
    boolean isChosen() {
        return this == SUN || this == PRICE || this == YESTERDAY;
    }

    /** What follows the load's name. */
    public String words() {
        return words;
    }
}
