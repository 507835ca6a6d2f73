package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** How long something has held. A cycle that cannot tell, and a restart, pause it. */
final class Delay {
    private static final long NOT_BEGUN = -1;

    private long heldNanos = NOT_BEGUN;

    /** It holds in this cycle. Returns whether it has done so for long enough, and then begins anew. */
    boolean hold(long cycleNanos, long neededMillis) {
        heldNanos = heldNanos == NOT_BEGUN ? 0 : heldNanos + cycleNanos;
        boolean over = heldNanos >= neededMillis * Durations.NANOS_PER_MILLI;
        heldNanos = over ? NOT_BEGUN : heldNanos;
        return over;
    }

    void reset() {
        heldNanos = NOT_BEGUN;
    }

    void exchange(State state) {
        heldNanos = state.exchange(heldNanos);
    }
}
