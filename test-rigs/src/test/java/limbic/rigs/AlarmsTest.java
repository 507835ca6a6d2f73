package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.tools.sim.Chance;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlarmsTest {
    private static SteppedRig rig(String outputKeys, String... alarms) throws HardwareException {
        return new SteppedRig(SteppedRig.ONE_SENSOR
                + outputKeys
                + IntStream.range(0, alarms.length)
                        .mapToObj(a -> "\n[alarm.a" + a + "]\noutput = 'relay'\n" + alarms[a].replace("; ", "\n"))
                        .collect(joining()));
    }

    private static String limit(String more) {
        return "type = 'limit'; sensor = 'power'; above = 5000; " + more;
    }

    @Test
    void aRateAlarmSeesAFastChangeButNotASlowOneOrNoise() throws HardwareException {
        SteppedRig rig = rig("", "type = 'rate'; sensor = 'power'; within = '1m'; above = 600; below = -600");
        rig.signals[0] = time -> 1000 + (time - SteppedRig.MONDAY_MILLIS) / 120.0 + 10 * new Chance(1).normal(0, time);
        assertThat(rig.run("10m").log).as("500 a minute").isEmpty();
        assertThat(rig.set(3000).run("2s").log.get(0)).matches("alarm a0 raised: power changed by -2\\d+ in 1m");
        assertThat(rig.run("55s").pin().isHigh()).isTrue();
        assertThat(rig.run("10s").pin().isHigh()).isFalse();
    }

    @Test
    void aDemandAlarmShedsLoadInTimeToStayUnderTheCap() throws HardwareException {
        SteppedRig rig = rig("min_on = '1m'", "type = 'demand'; sensor = 'power'; above = 4000; deadband = 200");
        rig.signals[0] = time -> 1500 + (time % 900_000 > 240_000 && !rig.pin().isHigh() ? 7000 : 0);
        for (int quarter = 0; quarter < 4; quarter++) {
            double sum = 0;
            for (int second = 0; second < 900; second++) {
                sum += rig.run("1s").firmware.pipeline().sensors().get(0).value();
            }
            assertThat(sum / 900).as("6633 without shedding").isBetween(2500.0, 4000.0);
        }
        assertThat(rig.log.get(0)).matches("alarm a0 raised: .* will end at \\d+, in 10m\\d+s");
    }

    @Test
    void aMotorThatStartsWithTheBoardIsNoDemandAlarm() throws HardwareException {
        SteppedRig rig = rig("", "type = 'demand'; sensor = 'power'; above = 4000");
        assertThat(rig.set(9000).run("2s").set(500).run("5m").log).isEmpty();
    }

    @Test
    void aShortPeakLateInAQuietQuarterHourIsNoDemandAlarm() throws HardwareException {
        SteppedRig rig = rig("", "type = 'demand'; sensor = 'power'; above = 4000");
        assertThat(rig.set(500).run("11m").set(9000).run("3m").set(500).run("5m").log)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"on,true", "hold,false", "off,false"})
    void whatAPinDoesWhileItsSensorHasFailedIsConfigurable(String policy, boolean high) throws HardwareException {
        SteppedRig rig = rig("", limit(policy.equals("on") ? "" : "on_sensor_fault = '" + policy + "'"))
                .run("5s");
        rig.harness.connect(0, false);
        assertThat(rig.run("10s").pin().isHigh()).isEqualTo(high);
        rig.harness.connect(0, true);
        assertThat(rig.run("10s").pin().isHigh()).isFalse();
        assertThat(rig.log)
                .containsSubsequence(
                        "sensor power has a bus error: its device does not answer, or refuses the request",
                        "sensor power works again");
    }

    @Test
    void aFailedSensorNeverClearsAnAlarm() throws HardwareException {
        SteppedRig rig = rig("", limit("on_sensor_fault = 'off'")).set(6000).run("5s");
        rig.harness.connect(0, false);
        assertThat(rig.set(0).run("1h").pin().isHigh()).isTrue();
        assertThat(rig.count("cleared")).isZero();
    }

    @Test
    void eachKindOfSensorFaultIsNamed() throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                device.d = { type = "lines", port = "/dev/ttyUSB0" }
                sensor.level = { device = "d", field = 2, min = 0, max = 10, stuck_after = "1m", stale_after = "5s" }
                alarm.broken = { type = "sensor-fault" }
                """);
        rig.set(5)
                .run("70s")
                .set(6)
                .run("2s")
                .set(11)
                .run("2s")
                .set(7)
                .run("2s")
                .set(Double.NaN)
                .run("10s")
                .set(8)
                .run("2s");
        rig.harness.connect(0, false);
        assertThat(rig.run("10s").log.stream()
                        .filter(line -> line.contains("raised"))
                        .map(line -> line.split(": ")[1]))
                .containsExactly("level is stuck", "level is out of range", "level is stale", "level has a bus error");
    }

    @Test
    void aPinStaysOnUntilTheLastOfItsAlarmsClears() throws HardwareException {
        SteppedRig rig = rig("", limit(""), limit("deadband = 2000")).set(6000).run("2s");
        assertThat(rig.set(4000).run("2s").pin().isHigh()).isTrue();
        assertThat(rig.set(0).run("2s").pin().isHigh()).isFalse();
        assertThat(rig.pin().edges()).isEqualTo(2);
    }

    @Test
    void anOutputThatStartsOnStaysOnWhileAFaultFromBeforeTheStartIsConfirmed() throws HardwareException {
        SteppedRig rig = rig("safe = 'on'", limit("on_delay = '1m'")).set(6000).run("2m");
        assertThat(rig.pin().edges()).isZero();
        assertThat(rig.set(0).run("2s").set(6000).run("50s").pin().isHigh()).isFalse();
    }

    @Test
    void aSumFailsInTheVeryCycleThatATermDoes() throws HardwareException {
        SteppedRig rig = new SteppedRig(
                SteppedRig.ONE_SENSOR.replace("scale =", "max = 5000\nscale =") + "[sensor.all]\nplus = ['power']");
        assertThat(rig.set(1000, 0).run("2s").set(6000, 0).run("1s").log)
                .containsExactly("sensor power is out of range", "sensor all is stale: no reading has come");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "persistence"})
    void eachTargetOfAForecastLearnsAtItsOwnPace(String model) throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                device.d = { type = "lines", port = "/dev/ttyUSB0" }
                sensor.a = { device = "d", field = "a" }
                sensor.b = { device = "d", field = "b" }
                forecast.both = { target = ["a", "b"], model = "%s" }
                alarm.high = { type = "forecast", forecast = "both", sensor = "b", above = 5 }
                """.formatted(model)).set(Double.NaN, 9).run("5m");
        assertThat(rig.forecast().forecaster().progress(0)).isZero();
        assertThat(rig.forecast().forecaster().progress(1)).isOne();
        assertThat(rig.alarm().raised()).isTrue();
    }

    @Test
    void aRelayKeepsItsLeastOnAndOffTimes() throws HardwareException {
        SteppedRig rig =
                rig("min_on = '10s'\nmin_off = '20s'", limit("")).set(6000).run("1s");
        assertThat(rig.set(0).run("8s").pin().isHigh()).isTrue();
        assertThat(rig.run("2s").pin().isHigh()).isFalse();
        assertThat(rig.set(6000).run("18s").pin().isHigh()).isFalse();
        assertThat(rig.run("2s").pin().isHigh()).isTrue();
    }

    @Test
    void aLampBlinksUntilTheButtonIsPressedAndALatchHoldsUntilThen() throws HardwareException {
        SteppedRig rig = rig("[button.ack]\npin = 22", limit("blink = true; latch = true"))
                .set(6000)
                .run("10s");
        SimulatedPin button = rig.harness.board().pin(22);
        assertThat(rig.pin().edges()).isBetween(19L, 21L);
        for (int bounce = 0; bounce < 6; bounce++) {
            button.set(bounce % 2 == 1);
            rig.run("20ms");
        }
        assertThat(rig.alarm().state()).as("after mere bounces").isEqualTo(AlarmState.UNACKNOWLEDGED);

        button.set(false);
        long edges = rig.run("100ms").pin().edges();
        assertThat(rig.run("5s").pin().edges()).as("steady").isEqualTo(edges);
        assertThat(rig.pin().isHigh()).isTrue();

        rig.set(0).run("2s").set(6000).run("2s").set(0).run("1m");
        assertThat(rig.alarm().state()).as("with the button stuck down").isEqualTo(AlarmState.LATCHED);
        button.set(true);
        rig.run("100ms");
        button.set(false);
        assertThat(rig.run("100ms").pin().isHigh()).isFalse();
        assertThat(rig.log.stream().filter(line -> line.startsWith("alarm")).map(line -> line.split("[ :,]")[2]))
                .containsExactly("raised", "acknowledged", "normal", "raised", "cleared", "normal");
    }

    @ParameterizedTest
    @CsvSource({"°C,true", "W,false"})
    void aFirstFrostIsForeseenButNoOtherSignalIsForecastBelowZero(String unit, boolean foreseen)
            throws HardwareException {
        SteppedRig rig = new SteppedRig("""
            board = { zone = "UTC", sample_period = "10s" }
            device.adc.type = "ads1115"
            sensor.outdoor = { device = "adc", channel = 0, scale = 100, offset = -50, unit = "%s" }
            forecast.night = { target = "outdoor", step = "1h", horizon = 12 }
            alarm.frost = { type = "forecast", forecast = "night", below = 0 }
            """.formatted(unit));
        // Nights of 3 °C, until a day that is 5 °C colder from its morning on.
        rig.signals[0] = time -> {
            double hours = (double) (time - SteppedRig.MONDAY_MILLIS) / Durations.HOUR;
            return 9 - 6 * Math.cos(2 * Math.PI * hours / 24) - (hours > 20 * 24 + 8 ? 5 : 0);
        };
        assertThat(rig.run("20d").count("frost raised")).isZero();
        assertThat(rig.run("20h").firmware.pipeline().sensors().get(0).value()).isPositive();
        assertThat(rig.alarm().raised()).isEqualTo(foreseen);
    }
}
