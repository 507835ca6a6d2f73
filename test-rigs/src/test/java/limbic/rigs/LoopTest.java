package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.LoopThread;
import limbic.firmware.signal.Health;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedBoard;
import limbic.tools.sim.Chance;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopTest {
    private static final String LIMIT = """
            [alarm.high]
            type = "limit"
            sensor = "power"
            above = 5000
            output = "relay"
            """;
    private static final String FORECAST = """
            [forecast.load]
            target = "power"
            step = "10s"
            horizon = 6
            model = "nfn"
            """;

    @Test
    void aLimitWorksFromTheFirstSample() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + LIMIT).set(6000).run("100ms");
        assertThat(rig.firmware.cycles()).isOne();
        assertThat(rig.pin().isHigh()).isTrue();
        assertThat(rig.log)
                .containsExactly("alarm high raised: power is 6000", "output relay on (GPIO 17): high is raised");
    }

    @Test
    void delaysAndTheDeadbandStopChatter() throws HardwareException {
        SteppedRig rig =
                new SteppedRig(SteppedRig.ONE_SENSOR + LIMIT + "deadband = 200\non_delay = '5s'\noff_delay = '3s'");
        assertThat(rig.set(5100)
                        .run("5s")
                        .set(4000)
                        .run("1s")
                        .set(5100)
                        .run("5s")
                        .pin()
                        .isHigh())
                .isFalse();
        assertThat(rig.run("1s").pin().isHigh()).isTrue();
        assertThat(rig.set(4900).run("1m").set(4700).run("3s").pin().isHigh()).isTrue();
        assertThat(rig.run("1s").pin().isHigh()).isFalse();
        assertThat(rig.pin().edges()).isEqualTo(2);
    }

    @Test
    void anActiveLowRelayNeverPulsesAcrossStartStopAndRestart() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + "active = 'low'\n" + LIMIT).run("5s");
        rig.firmware.close();
        rig.firmware = Firmware.open(rig.config, rig.harness.board());
        assertThat(rig.run("5s").pin().isHigh()).isTrue();
        assertThat(rig.pin().edges()).isZero();
        assertThat(rig.set(6000).run("2s").pin().isHigh()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"high,off,6000,false", "low,off,6000,true", "high,on,0,true", "low,on,0,false"})
    void stoppingLeavesThePinAtItsSafeLevel(String active, String safe, double power, boolean high)
            throws HardwareException {
        String output = "active = '%s'\nsafe = '%s'\n".formatted(active, safe);
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + output + LIMIT)
                .set(power)
                .run("3s");
        assertThat(rig.pin().isHigh()).isNotEqualTo(high);
        rig.firmware.close();
        assertThat(rig.pin().isHigh()).isEqualTo(high);
    }

    @Test
    void aLoopThatCrashesStillSetsTheSafeLevels() throws Exception {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + LIMIT).set(6000).run("3s");
        rig.signals[0] = time -> {
            throw new ArithmeticException("a fault in a driver");
        };
        LoopThread loop = new LoopThread(rig.firmware, Long.MAX_VALUE);
        loop.start();
        assertThat(loop.awaitEnd(60_000)).isTrue();
        assertThat(loop.failure()).containsInstanceOf(ArithmeticException.class);
        assertThat(rig.pin().isHigh()).isFalse();
    }

    @Test
    void aDeviceThatIsMissingFailsItsSensorAtOnce() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR);
        Firmware firmware = Firmware.open(rig.config, new SimulatedBoard(rig.clock, rig.clock));
        firmware.runUntil(1_000_000_000L);
        assertThat(firmware.pipeline().sensors().get(0).health()).isEqualTo(Health.UNAVAILABLE);
        assertThat(firmware.trouble(0)).contains("0x48");
    }

    @Test
    void missedPeriodsAreSkippedAndCountedAndTheScheduleKeepsItsPhase() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR).run("10s");
        rig.clock.sleepUntil(rig.clock.nanos() + 5_500_000_000L);
        rig.run("4500ms");
        assertThat(rig.firmware.missedCycles()).isEqualTo(5);
        assertThat(rig.firmware.cycles()).isEqualTo(15);
        assertThat(rig.log).contains("the loop was late, and skipped 5 periods");
    }

    @Test
    void aStepIsTheCalibratedMeanOfItsSamples() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + FORECAST)
                .set(1000)
                .run("3s")
                .set(2000)
                .run("7s");
        assertThat(rig.forecast().steps()).isOne();
        assertThat(rig.forecast().lastStep().values()[0]).isCloseTo(1700, within(1f));
    }

    @Test
    void aForecastAlarmRisesBeforeTheCrossingAndSaysWhen() throws HardwareException {
        SteppedRig rig = new SteppedRig(
                SteppedRig.ONE_SENSOR + FORECAST + LIMIT.replace("\"limit\"", "'forecast'\nforecast = 'load'"));
        // Above 5000 from 100 s to 200 s of every ten minutes.
        rig.signals[0] = time -> 5000 - 3000 * Math.sin(Math.PI / 3) + 3000 * Math.sin(2 * Math.PI * time / 600_000);
        assertThat(rig.run("10m").count("raised")).as("while learning").isZero();
        assertThat(rig.run("170m").run("25s").pin().isHigh()).isFalse();
        assertThat(rig.run("35s").pin().isHigh()).isTrue();
        assertThat(rig.log.get(rig.log.size() - 2)).matches("alarm high raised: power is forecast at 5\\d+, in \\d+s");
    }

    @Test
    void severalForecastsRunAtOnceWithSeveralInputsAndOutputs() throws HardwareException {
        SteppedRig rig = new SteppedRig(SteppedRig.ONE_SENSOR + """
                [sensor.b]
                device = "adc"
                channel = 1
                [sensor.cause]
                device = "adc"
                channel = 2
                [forecast.both]
                target = ["power", "b"]
                inputs = ["cause"]
                model = "amhnfs"
                settings = { lags = 1 }
                """ + FORECAST);
        Chance chance = new Chance(1);
        rig.signals[2] = time -> chance.uniform(0, (time + 500) / 1000);
        rig.signals[1] = time -> 2 - rig.signals[2].at(time - 1000);
        rig.signals[0] = time -> 3000 * rig.signals[2].at(time - 1000);
        rig.run("1h");
        assertThat(rig.forecast().scoreboard(0).skill()).isGreaterThan(0.9);
        assertThat(rig.forecast().scoreboard(1).skill()).isGreaterThan(0.9);
        assertThat(rig.firmware.pipeline().forecasts().get(1).steps()).isEqualTo(360);
    }
}
