package limbic.hal.chip;

import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.device.Device;
import limbic.hal.device.ForwardingDevice;
import limbic.hal.device.LateDevice;

/** GPIO inputs: a level as 0 or 1, or the running count of pulses. A line that cannot be claimed fails alone. */
public final class DigitalInputs extends ForwardingDevice {
    /** A pulse begins when the pin leaves the level that it is pulled to. */
    public record Line(int pin, InputPin.Pull pull, boolean countsPulses) {
        Device open(Board board) throws HardwareException {
            return countsPulses
                    ? PulseInput.open(board, pin, pull)
                    : new LevelInput(board.openInput(pin, pull), board.monotonicClock());
        }
    }

    /** Each has one channel. */
    private final Device[] lines;

    private DigitalInputs(Device[] lines) {
        this.lines = lines;
    }

    public static Device open(Board board, List<Line> lines) {
        return new DigitalInputs(lines.stream()
                .map(line -> LateDevice.open(board, () -> line.open(board)))
                .toArray(Device[]::new));
    }

    @Override
    protected Device source(int channel) {
        return lines[channel];
    }

    @Override
    protected int place(int channel) {
        return 0;
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        long wakeNanos = AT_NEXT_CYCLE;
        for (Device line : lines) {
            wakeNanos = Math.min(wakeNanos, line.poll(nowNanos, cycleNanos));
        }
        return wakeNanos;
    }

    @Override
    public long errors() {
        long errors = 0;
        for (Device line : lines) {
            errors += line.errors();
        }
        return errors;
    }

    @Override
    public void close() {
        for (Device line : lines) {
            line.close();
        }
    }
}
