package limbic.hal.chip;

import java.util.ArrayList;
import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.device.Device;
import limbic.hal.device.Readings;

/** GPIO inputs: a level as 0 or 1, or the running count of pulses, such as an S0 meter's. */
public final class DigitalInputs implements Device {
    /** A count is given at each pulse, so that a rate is measured between pulses, and at least this often. */
    public static final long HEARTBEAT_MILLIS = 60_000;

    /** An S0 pulse lasts at least 30 ms. A level counts once it has been seen twice. */
    private static final long POLL_NANOS = 5_000_000;

    /** A pulse begins when the pin leaves the level that it is pulled to. */
    public record Line(int pin, InputPin.Pull pull, boolean countsPulses) {}

    private final Channel[] channels;
    private final Readings readings;
    private final boolean counting;
    private long dueNanos;

    private DigitalInputs(List<Channel> channels) {
        this.channels = channels.toArray(Channel[]::new);
        readings = new Readings(channels.size());
        counting = channels.stream().anyMatch(channel -> channel.line.countsPulses());
    }

    public static Device open(Board board, List<Line> lines) throws HardwareException {
        List<Channel> channels = new ArrayList<>();
        try {
            for (Line line : lines) {
                channels.add(new Channel(line, board.openInput(line.pin(), line.pull())));
            }
        } catch (HardwareException e) {
            channels.forEach(channel -> channel.pin.close());
            throw e;
        }
        return new DigitalInputs(channels);
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        if (counting && nowNanos >= dueNanos) {
            dueNanos = nowNanos + POLL_NANOS;
            for (int c = 0; c < channels.length; c++) {
                if (channels[c].line.countsPulses() && channels[c].hasNews(nowNanos)) {
                    readings.put(c, (double) channels[c].pulses);
                }
            }
        }
        return counting ? dueNanos : AT_NEXT_CYCLE;
    }

    @Override
    public double take(int channel) {
        return channels[channel].line.countsPulses() ? readings.take(channel) : channels[channel].pin.isHigh() ? 1 : 0;
    }

    @Override
    public boolean failed(int channel) {
        return false;
    }

    @Override
    public long errors() {
        return 0;
    }

    @Override
    public void close() {
        for (Channel channel : channels) {
            channel.pin.close();
        }
    }

    private static final class Channel {
        final Line line;
        final InputPin pin;
        long pulses;
        private boolean seen = true;
        private boolean active = true;
        private long heartbeatNanos;

        Channel(Line line, InputPin pin) {
            this.line = line;
            this.pin = pin;
        }

        boolean hasNews(long nowNanos) {
            boolean level = pin.isHigh() != (line.pull() == InputPin.Pull.UP);
            boolean pulse = level && seen && !active;
            active = level == seen ? level : active;
            seen = level;
            pulses += pulse ? 1 : 0;
            boolean news = pulse || nowNanos >= heartbeatNanos;
            heartbeatNanos = news ? nowNanos + HEARTBEAT_MILLIS * 1_000_000 : heartbeatNanos;
            return news;
        }
    }
}
