package limbic.hal.sim;

import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;

/** A serial device that sends a message at a fixed period. */
abstract class PeriodicSender implements SimulatedSerialLine.Peer {
    final IntToDoubleFunction values;

    private final MonotonicClock clock;
    private final long periodNanos;
    private final TextBuffer text = new TextBuffer(8192);
    private long dueNanos;

    PeriodicSender(MonotonicClock clock, long periodNanos, IntToDoubleFunction values) {
        this.clock = clock;
        this.periodNanos = periodNanos;
        this.values = values;
    }

    abstract void compose(TextBuffer message);

    @Override
    public final void act(SimulatedSerialLine line) {
        if (clock.nanos() >= dueNanos) {
            dueNanos = (clock.nanos() / periodNanos + 1) * periodNanos;
            compose(text.clear().character('\n'));
            text.character('\r').character('\n');
            line.send(text.array(), text.length());
        }
    }
}
