package limbic.rigs.simulation;

/** An output's least time in one state. Across a stop, the manual leaves room for when it ends. */
final class LeastTime {
    private final BoardModel board;
    private final long length;
    private long earliest;
    private long latest;
    private long droppedEnd;
    private long droppedAt;

    /** It never lasts longer than its whole length from a start. */
    private long limit = Long.MAX_VALUE;

    /** Since when the saved end may rest on another clock, or never if no stop has come between. */
    private long savedSince = Long.MAX_VALUE;

    LeastTime(BoardModel board, long length) {
        this.board = board;
        this.length = length;
    }

    void begin(long at, long slack) {
        earliest = length == 0 ? 0 : at + length;
        latest = length == 0 ? 0 : at + length + slack;
        limit = Long.MAX_VALUE;
        savedSince = Long.MAX_VALUE;
    }

    void end() {
        earliest = 0;
        latest = 0;
    }

    /** A start has let it go. That reaches the disk with the next routine save. */
    void drop() {
        droppedEnd = latest;
        droppedAt = board.now;
        end();
    }

    /** A power cut before that save brings it back. */
    void mayReturn(long savedUntil) {
        latest = droppedAt >= savedUntil ? Math.max(latest, droppedEnd) : latest;
    }

    /** It may also have begun anew just now. */
    void mayBegin() {
        latest = Math.max(latest, board.now + length);
    }

    /** At a start. {@code saved} is whether the last switching had certainly reached the disk. */
    void restore(long stopped, boolean saved) {
        savedSince = Math.min(savedSince, stopped - board.unsavedMillis());
        earliest = saved ? earliest : 0;
        latest = saved ? latest : Long.MAX_VALUE;
    }

    /** In the first cycle. Without a date that it can trust, the firmware counts the whole rest from the start. */
    void readTheDate() {
        boolean doubtful = !board.isDated() || board.lastJump >= savedSince;
        latest = doubtful ? Long.MAX_VALUE : latest;
        limit = board.now + length;
    }

    boolean mayBeOver() {
        return board.now >= earliest || board.lastJumpAhead >= savedSince;
    }

    boolean isOver() {
        return board.now >= Math.min(latest, limit);
    }
}
