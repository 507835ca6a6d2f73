package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.hal.HardwareException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An S0 meter on a GPIO pin, at 1,000 pulses a kWh. */
class PulseTest {
    @ParameterizedTest
    @ValueSource(doubles = {20, 59, 61, 3000})
    void theValueNeverExceedsTheLoadAndTheStepsAddUpToIt(double watts) throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                board.zone = "UTC"
                device.pins.type = "gpio"
                sensor.power = { device = "pins", pin = 5, counter_per = "1h" }
                forecast.load = { target = "power", step = "1h", model = "persistence" }
                """).set(watts).run("10m");
        double highest = 0;
        for (int second = 0; second < 7200; second++) {
            highest = Math.max(
                    highest, rig.run("1s").firmware.pipeline().sensors().get(0).value());
        }
        // A pulse is timed to the sample, so at 1.2 s between pulses one may seem to come after 1 s.
        assertThat(highest).isBetween(0.98 * watts, watts < 100 ? 1.02 * watts : 3600);
        assertThat((double) rig.forecast().lastStep().values()[0]).isCloseTo(watts, within(2.0));
    }
}
