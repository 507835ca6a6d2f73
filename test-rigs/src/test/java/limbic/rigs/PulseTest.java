package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.hal.HardwareException;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An S0 meter on a GPIO pin. */
class PulseTest {
    private static SteppedRig meter(String period, double wattHoursAPulse) throws HardwareException {
        return new SteppedRig("""
                board = { zone = "UTC", sample_period = "%s" }
                device.pins.type = "gpio"
                sensor.power = { device = "pins", pin = 5, counter_per = "1h", scale = %s }
                forecast.load = { target = "power", step = "15m", model = "persistence" }
                """.formatted(period, wattHoursAPulse));
    }

    private static Sensor power(SteppedRig rig) {
        return rig.firmware.pipeline().sensors().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "1s,1,21",
        "1s,1,59",
        "1s,1,61",
        "1s,1,3000",
        "1s,1,3800",
        "1s,1,6500",
        "1s,10,300",
        "100ms,1,6500",
        "10s,0.1,11000",
        "100s,0.5,777"
    })
    void aSteadyLoadReadsAsItIsFromItsFirstValueOn(String period, double size, double watts) throws HardwareException {
        SteppedRig rig = meter(period, size).set(watts);
        for (int second = 0; second < 1801; second++) {
            Sensor power = power(rig.run("1s"));
            if (power.health() != Health.WAITING || second > 400) {
                assertThat(power.value()).as("after %d s", second).isCloseTo(watts, withinPercentage(0.1));
            }
        }
        assertThat((double) rig.forecast().lastStep().values()[0]).isCloseTo(watts, withinPercentage(0.1));
    }

    @Test
    void afterTheLoadStopsTheValueFallsAsFastAsTheSilenceProvesAndThenIsZero() throws HardwareException {
        SteppedRig rig = meter("1s", 1).set(6500).run("1m").set(0);
        assertThat(power(rig.run("11s")).value()).isCloseTo(3600 / 10.0, withinPercentage(6));
        assertThat(power(rig.run("90s")).value()).isCloseTo(3600 / 100.0, withinPercentage(1));
        assertThat(power(rig.run("81s")).value()).isZero();
        assertThat(power(rig.set(6500).run("3s")).value()).isCloseTo(6500, withinPercentage(0.1));
    }

    @Test
    void aMeterThatNeverPulsesReadsZeroAndHasNotFailed() throws HardwareException {
        SteppedRig rig = meter("1s", 1).run("179s");
        assertThat(power(rig).health()).isEqualTo(Health.WAITING);
        assertThat(power(rig.run("3s")).value()).isZero();
        assertThat(rig.log).isEmpty();
    }

    @Test
    void theFirstPulsesOfACoarseMeterAreNotAllPutIntoTheirOwnQuarterHour() throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                device.pins.type = "gpio"
                sensor.power = { device = "pins", pin = 5, counter_per = "1h", scale = 1000 }
                alarm.capacity = { type = "demand", sensor = "power", above = 4000 }
                """);
        assertThat(rig.set(3800).run("2h").log).isEmpty();
    }

    @Test
    void aLoopThatIsHeldUpLosesNoPulseAndMistimesNone() throws HardwareException {
        SteppedRig rig = meter("1s", 1).set(6500).run("10s");
        rig.clock.sleepUntil(rig.clock.nanos() + 7_300_000_000L);
        for (int second = 0; second < 5; second++) {
            assertThat(power(rig.run("1s")).value()).isCloseTo(6500, withinPercentage(0.1));
        }
    }
}
