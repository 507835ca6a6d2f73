package limbic.hal.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedMcp3x08;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mcp3x08Test {
    private final SteppedClock clock = new SteppedClock(0);

    private double read(Device device) {
        long cycleNanos = clock.nanos() + 10_000_000_000L;
        while (clock.nanos() < cycleNanos) {
            clock.sleepUntil(Math.min(device.poll(clock.nanos(), cycleNanos), cycleNanos));
        }
        return device.take(0);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a true zero beside a floating input, 10, false, 0.02, 0",
        "the same at 12 bits, 12, false, 0.002, 0",
        "all inputs grounded with a pull-up, 10, true, 0, 0",
        "all inputs grounded without one, 10, false, 0, NaN"
    })
    void aMissingChipIsToldFromZeroVolts(String wiring, int bits, boolean pulledUp, double spareVolts, Double reading)
            throws HardwareException {
        SimulatedMcp3x08 chip = new SimulatedMcp3x08(bits, 3.3, input -> input == 6 ? spareVolts : 0);
        chip.pulledUp(pulledUp);
        SimulatedBoard board = new SimulatedBoard(clock, clock);
        board.attach(0, 0, chip);
        Device device = Mcp3x08.open(board, 0, 0, bits, List.of(new AnalogInput(2, AnalogInput.GROUND, 3.3, false)));
        assertThat((Double) read(device)).isEqualTo(reading);

        chip.answering(false);
        assertThat(read(device)).isNaN();
        assertThat(device.failed(0)).isTrue();

        chip.answering(true);
        assertThat((Double) read(device)).isEqualTo(reading);
    }
}
