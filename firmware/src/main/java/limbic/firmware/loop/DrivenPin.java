package limbic.firmware.loop;

import limbic.firmware.control.Arbiter;
import limbic.hal.MonotonicClock;
import limbic.hal.OutputPin;
import limbic.hal.Port;

/** A pin that follows its arbiter. It is at its safe level when this takes it, and when it lets go. */
final class DrivenPin implements Port {
    final Arbiter arbiter;

    private final OutputPin pin;
    private final MonotonicClock clock;
    private boolean high;

    /** A pin is claimed at its level, but a device elsewhere may be in any state until it is told. */
    private boolean told;

    DrivenPin(Arbiter arbiter, OutputPin pin, MonotonicClock clock) {
        this.arbiter = arbiter;
        this.pin = pin;
        this.clock = clock;
        high = arbiter.high();
        told = arbiter.relay().spec().isAPin();
    }

    /** As {@link Arbiter#update}. */
    long update(long nowNanos) {
        long wakeNanos = arbiter.update(nowNanos);
        if (arbiter.high() != high || !told) {
            high = arbiter.high();
            told = true;
            pin.set(high);
        }
        return wakeNanos;
    }

    @Override
    public void close() {
        try (pin) {
            pin.set(arbiter.relay().spec().safeLevel());
        } finally {
            arbiter.relay().stop(clock.nanos());
        }
    }
}
