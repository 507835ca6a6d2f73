package limbic.hal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.device.Device;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedPulseMeter;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;

class PulseInputTest {
    private static final long MILLI = 1_000_000;

    private final SteppedClock clock = new SteppedClock(0);
    private final SimulatedBoard board = new SimulatedBoard(clock, clock);

    private Device open() throws HardwareException {
        return DigitalInputs.open(board, List.of(new DigitalInputs.Line(5, InputPin.Pull.UP, true)));
    }

    private void runTo(Device device, long millis) {
        while (clock.nanos() < millis * MILLI) {
            clock.sleepUntil(Math.min(device.poll(clock.nanos(), 0), millis * MILLI));
        }
        device.poll(clock.nanos(), 0);
    }

    @Test
    void aLineWithoutAnInterruptIsPolledAndShortGlitchesDoNotCount() throws HardwareException {
        // Low at the start, then for 30 ms from 502 ms on in each second, and for 3 ms at 800.
        board.pin(5).follow(() -> {
            long millis = clock.nanos() / MILLI;
            long phase = millis % 1000;
            return !(millis < 20 || (phase >= 502 && phase < 532) || (phase >= 799 && phase < 802));
        });
        Device device = open();
        runTo(device, 3000);
        assertThat(device.take(0)).isEqualTo(3);
        assertThat(device.pulseNanos(0)).isBetween(2502 * MILLI, 2507 * MILLI);
    }

    @Test
    void aBouncingContactCountsOnceAtItsFirstEdge() throws HardwareException {
        board.attach(5, new SimulatedPulseMeter(clock, () -> clock.nanos() / (700.0 * MILLI), true));
        Device device = open();
        runTo(device, 7500);
        assertThat(device.take(0)).isEqualTo(10);
        assertThat(device.pulseNanos(0)).isCloseTo(7000 * MILLI, within(1000L));
    }

    @Test
    void edgesThatWereLostAreAnErrorAndGiveNoCount() throws HardwareException {
        board.attach(5, new SimulatedPulseMeter(clock, () -> clock.nanos() / (50.0 * MILLI), true));
        Device device = open();
        clock.sleepUntil(100_000 * MILLI);
        device.poll(clock.nanos(), 0);
        assertThat(device.take(0)).isNaN();
        assertThat(device.failed(0)).isTrue();
        runTo(device, 101_000);
        assertThat(device.take(0)).isPositive();
        assertThat(device.failed(0)).isFalse();
        assertThat(device.errors()).isOne();
    }
}
