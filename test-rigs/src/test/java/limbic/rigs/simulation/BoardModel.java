package limbic.rigs.simulation;

/** The present moment of a life, as the other models need it. */
final class BoardModel {
    /** 2025-01-01. */
    private static final long EARLIEST_DATE = 1_735_689_600_000L;

    final Life life;
    Setup setup;
    long now;

    /** The time of the last cycle since the start, or -1. */
    long lastCycle = -1;

    long started;
    long clockError;
    long lastJump = Long.MIN_VALUE / 2;

    /** Not counting a clock that gets its date. */
    long lastJumpAhead = Long.MIN_VALUE / 2;

    BoardModel(Life life) {
        this.life = life;
        setup = life.setups().get(0);
    }

    /** The time since the last cycle, or 0 in the first. */
    long cycle() {
        return lastCycle < 0 ? 0 : now - lastCycle;
    }

    /** What came before this time outlasts a power cut at that one. Saves come sooner after a start. */
    long savedUntil(long cut) {
        return cut - Math.min(60_000, Math.max(5000, (cut - started) / 4)) - 1;
    }

    long wall() {
        return Life.START + now + clockError;
    }

    boolean isDated() {
        return wall() >= EARLIEST_DATE;
    }

    /** How old a saved state may be. */
    long unsavedMillis() {
        return 61_000 + 2 * setup.period();
    }

    /** Whether it has run since then, with a clock that nobody set. */
    boolean isUndisturbedSince(long time) {
        return started < time && lastJump < time;
    }
}
