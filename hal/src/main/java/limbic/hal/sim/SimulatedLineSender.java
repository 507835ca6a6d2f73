package limbic.hal.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.hal.MonotonicClock;

/** A microcontroller that prints its readings as a line of text. */
public final class SimulatedLineSender extends PeriodicSender {
    private final byte[][] prefixes;

    /** Each field has a key, or is bare where its key is empty. {@code values} gives the field at an index. */
    public SimulatedLineSender(MonotonicClock clock, long periodNanos, List<String> keys, IntToDoubleFunction values) {
        super(clock, periodNanos, values);
        prefixes = IntStream.range(0, keys.size())
                .mapToObj(field -> ((field == 0 ? "" : ",") + (keys.get(field).isEmpty() ? "" : keys.get(field) + ":"))
                        .getBytes(UTF_8))
                .toArray(byte[][]::new);
    }

    @Override
    void compose(TextBuffer message) {
        for (int field = 0; field < prefixes.length; field++) {
            message.bytes(prefixes[field]).decimal(values.applyAsDouble(field), 5);
        }
    }
}
