package limbic.firmware.loop;

import limbic.hal.OutputPin;
import limbic.hal.Port;

/** A pin that changes twice a second for as long as the loop turns, for a lamp or an outside watchdog. */
final class Heartbeat implements Port {
    private static final long HALF_BEAT_NANOS = 500_000_000L;

    private final OutputPin pin;
    private boolean high;
    private long dueNanos;

    Heartbeat(OutputPin pin) {
        this.pin = pin;
    }

    /** Returns when it next needs a turn. */
    long update(long nowNanos) {
        if (nowNanos >= dueNanos) {
            high = !high;
            pin.set(high);
            dueNanos = nowNanos + HALF_BEAT_NANOS;
        }
        return dueNanos;
    }

    @Override
    public void close() {
        try (pin) {
            pin.set(false);
        }
    }
}
