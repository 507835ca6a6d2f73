package limbic.rigs.simulation;

/** Whether one alarm's or one output's last change was saved at once. What the others do is no matter. */
final class SaveModel {
    private static final long MINUTE = 60_000;

    /** One comes back each minute. */
    private static final double SAVES_IN_A_BURST = 28;

    private final BoardModel board;
    private double saves = SAVES_IN_A_BURST;
    private long counted;
    private long unsaved = Long.MIN_VALUE / 2;

    SaveModel(BoardModel board) {
        this.board = board;
    }

    void change() {
        saves = Math.max(0, Math.min(SAVES_IN_A_BURST, saves + (double) (board.now - counted) / MINUTE) - 1);
        counted = board.now;
        unsaved = saves < 1 ? board.now : unsaved;
    }

    /** A change that only a routine save takes along. */
    void changeQuietly() {
        unsaved = board.now;
    }

    void refill() {
        saves = SAVES_IN_A_BURST;
    }

    boolean isSaved(long stopped) {
        return stopped - unsaved > MINUTE;
    }
}
