package limbic.hal.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;

/** A microcontroller that prints its readings as a line of text at a fixed period. */
public final class SimulatedLineSender implements SimulatedSerialLine.Peer {
    private final MonotonicClock clock;
    private final long periodNanos;
    private final byte[][] prefixes;
    private final IntToDoubleFunction values;
    private final TextBuffer text = new TextBuffer(4096);
    private long dueNanos;

    /** Each field has a key, or is bare where its key is empty. {@code values} gives the field at an index. */
    public SimulatedLineSender(MonotonicClock clock, long periodNanos, List<String> keys, IntToDoubleFunction values) {
        this.clock = clock;
        this.periodNanos = periodNanos;
        this.values = values;
        prefixes = keys.stream()
                .map(key -> (key.isEmpty() ? "" : key + ":").getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    @Override
    public void act(SimulatedSerialLine line) {
        if (clock.nanos() < dueNanos) {
            return;
        }
        dueNanos = (clock.nanos() / periodNanos + 1) * periodNanos;
        text.clear().character('\n');
        for (int field = 0; field < prefixes.length; field++) {
            if (field > 0) {
                text.character(',');
            }
            text.bytes(prefixes[field]).decimal(values.applyAsDouble(field), 5);
        }
        text.character('\r').character('\n');
        line.send(text.array(), text.length());
    }
}
