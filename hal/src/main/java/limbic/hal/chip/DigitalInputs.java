package limbic.hal.chip;

import java.util.ArrayList;
import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.Port;
import limbic.hal.device.Device;

/** GPIO inputs: a level as 0 or 1, or the running count of pulses. */
public final class DigitalInputs implements Device {
    /** A pulse begins when the pin leaves the level that it is pulled to. */
    public record Line(int pin, InputPin.Pull pull, boolean countsPulses) {}

    /** One line. Its methods are those of {@link Device}. */
    interface Channel extends Port {
        double take();

        default long poll(long nowNanos) {
            return AT_NEXT_CYCLE;
        }

        default long pulseNanos() {
            return 0;
        }

        default boolean failed() {
            return false;
        }

        default long errors() {
            return 0;
        }
    }

    private record LevelInput(InputPin pin) implements Channel {
        @Override
        public double take() {
            return pin.isHigh() ? 1 : 0;
        }

        @Override
        public void close() {
            pin.close();
        }
    }

    private final Channel[] channels;

    private DigitalInputs(List<Channel> channels) {
        this.channels = channels.toArray(Channel[]::new);
    }

    public static Device open(Board board, List<Line> lines) throws HardwareException {
        List<Channel> channels = new ArrayList<>();
        try {
            for (Line line : lines) {
                channels.add(
                        line.countsPulses()
                                ? PulseInput.open(board, line.pin(), line.pull())
                                : new LevelInput(board.openInput(line.pin(), line.pull())));
            }
        } catch (HardwareException e) {
            channels.forEach(Channel::close);
            throw e;
        }
        return new DigitalInputs(channels);
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        long wakeNanos = AT_NEXT_CYCLE;
        for (Channel channel : channels) {
            wakeNanos = Math.min(wakeNanos, channel.poll(nowNanos));
        }
        return wakeNanos;
    }

    @Override
    public double take(int channel) {
        return channels[channel].take();
    }

    @Override
    public long pulseNanos(int channel) {
        return channels[channel].pulseNanos();
    }

    @Override
    public boolean failed(int channel) {
        return channels[channel].failed();
    }

    @Override
    public long errors() {
        long errors = 0;
        for (Channel channel : channels) {
            errors += channel.errors();
        }
        return errors;
    }

    @Override
    public void close() {
        for (Channel channel : channels) {
            channel.close();
        }
    }
}
