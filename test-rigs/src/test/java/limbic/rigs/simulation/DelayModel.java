package limbic.rigs.simulation;

import java.util.TreeMap;

/** How long a condition has held. What cannot tell pauses it, and so does a restart. */
final class DelayModel {
    private static final Bounds NOT_BEGUN = new Bounds(-1, -1);

    private final BoardModel board;
    private final TreeMap<Long, Bounds> history = new TreeMap<>();
    private Bounds held = NOT_BEGUN;

    DelayModel(BoardModel board) {
        this.board = board;
        history.put(Long.MIN_VALUE, held);
    }

    /** It holds in this cycle. Returns whether the delay is over, which in doubt it is if it {@code seemsOver}. */
    boolean hold(long needed, boolean seemsOver) {
        set(new Bounds(
                held.least() < 0 ? 0 : held.least() + board.cycle(),
                held.most() < 0 ? 0 : held.most() + board.cycle()));
        return held.least() >= needed || (held.most() >= needed && seemsOver);
    }

    void reset() {
        set(NOT_BEGUN);
    }

    void mayReset() {
        set(held.with(-1));
    }

    /** It goes back to what it was at some time since then. */
    void cutPower(long savedUntil) {
        history.tailMap(history.floorKey(savedUntil)).values().forEach(then -> held = held.with(then));
        history.clear();
        history.put(Long.MIN_VALUE, held);
    }

    private void set(Bounds now) {
        if (!now.equals(held)) {
            held = now;
            history.put(board.now, now);
        }
    }
}
