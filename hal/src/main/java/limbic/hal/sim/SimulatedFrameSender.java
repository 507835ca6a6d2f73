package limbic.hal.sim;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;
import limbic.hal.protocol.FrameDecoder;

/** An OpenEnergyMonitor receiver, which passes on a frame from each node. */
public final class SimulatedFrameSender extends PeriodicSender {
    private final FrameDecoder.Field[] fields;
    private final int[] nodes;
    private final byte[] payload;

    public SimulatedFrameSender(
            MonotonicClock clock, long periodNanos, List<FrameDecoder.Field> fields, IntToDoubleFunction values) {
        super(clock, periodNanos, values);
        this.fields = fields.toArray(FrameDecoder.Field[]::new);
        nodes = fields.stream().mapToInt(FrameDecoder.Field::node).distinct().toArray();
        payload = new byte
                [2 * fields.stream().mapToInt(FrameDecoder.Field::word).max().orElse(0) + 2];
    }

    @Override
    void compose(TextBuffer message) {
        for (int node : nodes) {
            for (int f = 0; f < fields.length; f++) {
                long bits = fields[f].node() == node ? fields[f].format().encode(values.applyAsDouble(f)) : 0;
                for (int b = 0;
                        fields[f].node() == node && b < 2 * fields[f].format().words();
                        b++) {
                    payload[2 * (fields[f].word() - 1) + b] = (byte) (bits >> (8 * b));
                }
            }
            message.character('O').character('K').character(' ').decimal(node, 0);
            for (byte next : payload) {
                message.character(' ').decimal(next & 0xFF, 0);
            }
            message.character('\n');
        }
    }
}
