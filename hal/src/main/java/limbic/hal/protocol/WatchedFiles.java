package limbic.hal.protocol;

import java.util.List;
import limbic.hal.Board;
import limbic.hal.device.Device;
import limbic.hal.device.ForwardingDevice;
import limbic.hal.device.SharedReadings;

/** Stands in for senders that publish each change at once. It reads their signals whenever the loop has a turn. */
public final class WatchedFiles extends ForwardingDevice {
    private final KernelReadings signals;
    private final SharedReadings fetched;
    private final SharedReadings sent;
    private final int channels;

    /** The board has a file at each path, which stands for a sender's signal. */
    public WatchedFiles(Board board, List<String> paths) {
        channels = paths.size();
        signals = new KernelReadings(board, paths);
        fetched = new SharedReadings(channels);
        sent = SharedReadings.holding(channels, board.monotonicClock());
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        signals.fetch(fetched);
        for (int channel = 0; channel < channels; channel++) {
            double value = fetched.take(channel);
            if (Double.isNaN(value)) {
                sent.withdraw(channel);
            } else {
                sent.put(channel, value);
            }
        }
        return AT_ANY_TURN;
    }

    @Override
    protected Device source(int channel) {
        return sent;
    }

    @Override
    public long errors() {
        return fetched.errors();
    }

    @Override
    public void close() {}
}
