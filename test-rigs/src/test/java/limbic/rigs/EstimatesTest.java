package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.alarm.Verdict;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Snapshot;
import limbic.firmware.api.Status;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.hal.HardwareException;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimates on a board, whose bearing is 20 °C and half its load warm. */
class EstimatesTest {
    private static final String BOARD = """
            board.zone = "UTC"
            device.adc.type = "ads1115"
            device.probe = { type = "lines", port = "/dev/ttyUSB0" }
            sensor.load = { device = "adc", channel = 0, scale = 50 }
            sensor.idle = { device = "adc", channel = 1 }
            sensor.bearing = { device = "probe", field = "t", unit = "°C", fallback = "model" }
            sensor.twice = { plus = ["bearing"], scale = 2 }
            """;

    private static final int LOAD = 0;
    private static final int BEARING = 2;
    private static final int ADC = 0;
    private static final int PROBE = 1;

    private SteppedRig rig;

    private static double load(long epochMillis) {
        return 60 + 30 * Math.sin(epochMillis / 40e3) + 10 * Math.sin(epochMillis / 7e3);
    }

    private void start(String keys, String rest) throws HardwareException {
        rig = new SteppedRig(BOARD + "estimate.model = { target = 'bearing', inputs = ['load', 'idle'], learn = '10m'"
                + keys + " }\n" + rest);
        rig.signals[LOAD] = EstimatesTest::load;
        heat(0);
    }

    private void heat(double degrees) {
        rig.signals[BEARING] = time -> 20 + rig.signals[LOAD].at(time) / 2 + degrees;
    }

    private Sensor sensor(String name) {
        return rig.firmware.pipeline().sensors().stream()
                .filter(sensor -> sensor.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private long examples() {
        return rig.firmware.pipeline().estimates().get(0).target(0).examples();
    }

    private void assertRight(double value) {
        assertThat(value).isCloseTo(20 + sensor("load").value() / 2, within(1.0));
    }

    @Test
    void theEstimateComesAtOnceAndTheResidualAfterItHasLearned() throws Exception {
        start("", "alarm.a = { type = 'limit', sensor = 'model_residual', above = 3 }");
        rig.run("5s");
        assertThat(sensor("model").health()).isEqualTo(Health.LEARNING);
        rig.run("9m");
        assertRight(sensor("model").value());
        assertThat(rig.alarm().verdict()).isEqualTo(Verdict.LEARNING);
        rig.run("2m");
        assertThat(sensor("model_residual").value()).isCloseTo(0, within(1.0));
        assertThat(rig.log).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alarm.a = { type = 'limit', sensor = 'model_residual', above = 3, on_delay = '5m' }",
                "sensor.size = { times = ['model_residual', 'model_residual'] }\n"
                        + "alarm.a = { type = 'limit', sensor = 'size', above = 9 }"
            })
    void aFaultIsNotLearnedAwayUntilItIsAccepted(String alarm) throws Exception {
        start("", alarm);
        rig.run("20m");
        heat(8);
        rig.run("1s");
        long before = examples();
        rig.run("1h");
        assertThat(rig.alarm().stands()).isTrue();
        assertThat(examples()).isEqualTo(before);
        assertThat(sensor("model_residual").value()).isCloseTo(8, within(1.0));
        Operator.betweenSteps(rig.firmware, "test").acceptAsNormal("a");
        rig.run("1h");
        assertThat(rig.alarm().stands()).isFalse();
        assertThat(sensor("model_residual").value()).isCloseTo(0, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"load, 0", "bearing, 0", "twice, 0", "model, 60"})
    void anAlarmOnItsSensorsStopsItsLearningButNotOneOnItself(String watched, int learned) throws Exception {
        start("", "alarm.a = { type = 'limit', sensor = '" + watched + "', above = 10 }");
        rig.run("1m");
        long before = examples();
        rig.run("1m");
        assertThat(rig.alarm().stands()).isTrue();
        assertThat(examples() - before).isEqualTo(learned);
    }

    @Test
    void aFallbackStandsInIsMarkedAndHidesNoFault() throws Exception {
        start("", "alarm.a.type = 'sensor-fault'\nforecast.f = { target = 'bearing', model = 'persistence' }");
        rig.run("20m").harness.connect(PROBE, false);
        rig.run("5m");
        assertThat(rig.alarm().stands()).isTrue();
        assertThat(rig.log).anyMatch(line -> line.matches("sensor bearing .*; an estimate stands in"));
        assertRight(rig.forecast().lastStep().values()[0]);
        assertThat(rig.forecast().lastStep().learns()).isFalse();
        assertRight(sensor("twice").bestValue() / 2);
        assertThat(sensor("model_residual").health()).isEqualTo(Health.LACKS_INPUTS);
        Snapshot now = new Snapshot(rig.firmware);
        now.capture();
        String status = Json.write(Status.of(rig.config, now));
        assertRight((Double) Result.at(status, "sensors", BEARING, "value"));
        assertThat(Result.at(status, "sensors", BEARING, "failed")).isEqualTo(true);
        assertThat(Result.at(status, "sensors", BEARING, "estimated")).isEqualTo(true);
        assertThat(Result.at(status, "sensors", LOAD, "estimated")).isEqualTo(false);
        rig.harness.connect(ADC, false);
        rig.run("10s");
        assertThat(sensor("model").health()).isEqualTo(Health.LACKS_INPUTS);
        assertThat(sensor("bearing").bestValue()).isNaN();
    }

    @Test
    void aFallbackRaisesALimitAlarmButEndsOnlyItsOwn() throws Exception {
        start("", "alarm.a = { type = 'limit', sensor = 'bearing', above = 75 }");
        rig.run("20m").harness.connect(PROBE, false);
        assertThat(rig.run("1m").alarm().verdict()).isEqualTo(Verdict.BLIND);
        rig.signals[LOAD] = time -> 130;
        assertThat(rig.run("1m").alarm().stands()).isTrue();
        assertThat(rig.log).anyMatch(line -> line.startsWith("alarm a raised: bearing is estimated at 8"));
        rig.signals[LOAD] = EstimatesTest::load;
        assertThat(rig.run("1m").alarm().stands()).isFalse();
        rig.harness.connect(PROBE, true);
        heat(60);
        rig.run("2m").harness.connect(PROBE, false);
        assertThat(rig.run("5m").alarm().stands()).isTrue();
    }

    @Test
    void aLabResultThatADeviceRepeatsIsLearnedOnceAndAsOfItsSample() throws Exception {
        start(", delay = '2m'", "");
        rig.signals[BEARING] = time -> 20 + load(time - time % 30_000 - 120_000) / 2;
        rig.run("2h");
        assertThat(examples()).isBetween(230L, 240L);
        assertRight(sensor("model").value());
        assertThat(sensor("model_residual").value()).isCloseTo(0, within(1.5));
    }

    @Test
    void aHeldResultIsNotHeldAgainstLaterEstimatesButAFrozenSensorIs() throws Exception {
        String alarm = "alarm.a = { type = 'limit', sensor = 'model_residual', above = 5, below = -5 }";
        start("", alarm);
        rig.signals[BEARING] = time -> 20 + load(time - time % 30_000) / 2;
        assertThat(rig.run("2h").log).isEmpty();
        start("", alarm);
        rig.run("20m").signals[BEARING] = time -> 50;
        assertThat(rig.run("5m").count("alarm a raised")).isPositive();
    }

    @Test
    void theResidualIsNotGivenWhileAnInputThatMattersIsGuessed() throws Exception {
        rig = new SteppedRig(BOARD + """
                device.other = { type = "lines", port = "/dev/ttyUSB1" }
                sensor.room = { device = "other", field = "t", stale_after = "2s" }
                estimate.model = { target = "bearing", inputs = ["load", "room"], learn = "10m" }
                alarm.a = { type = "limit", sensor = "model_residual", above = 3 }
                """);
        rig.signals[LOAD] = EstimatesTest::load;
        rig.signals[4] = time -> 5 * Math.sin(time / 23e3);
        rig.signals[BEARING] = time -> load(time) / 2 + rig.signals[4].at(time);
        rig.run("20m").harness.connect(2, false);
        rig.run("5m");
        assertThat(sensor("model").health()).isEqualTo(Health.OK);
        assertThat(sensor("model_residual").health()).isEqualTo(Health.LACKS_INPUTS);
    }

    @Test
    void aThermometerThatMovesByItsResolutionIsNotTakenToBeHeld() throws Exception {
        start("", "");
        rig.signals[LOAD] = time -> 60 + 30 * Math.sin(time / 400e3);
        rig.signals[BEARING] = time -> Math.rint(40 + rig.signals[LOAD].at(time)) / 2;
        rig.run("1h");
        assertThat(examples()).isGreaterThan(3000);
    }

    @Test
    void aStepLearnsOnceAndItsStateOutlastsARestart() throws Exception {
        start(", step = '10s'", "");
        rig.run("1h");
        assertThat(examples()).isBetween(355L, 361L);
        rig.signals[LOAD] = time -> 80;
        rig.restart("1h", StateParts::learned).run("3s");
        assertThat(sensor("model").value()).isCloseTo(60, within(1.0));
        rig.run("10s");
        assertThat(sensor("model_residual").value()).isCloseTo(0, within(1.0));
    }

    @Test
    void aQuotientHasNoValueWhileItsDivisorIsZeroAndThatIsNoFault() throws Exception {
        start(
                "",
                "sensor.cop = { plus = ['bearing'], minus = ['idle'], times = ['twice'], over = ['load'] }\n"
                        + "alarm.a.type = 'sensor-fault'");
        rig.signals[LOAD] = time -> 50;
        rig.run("5s");
        assertThat(sensor("cop").value()).isCloseTo(45 * 90 / 50.0, within(0.1));
        rig.signals[LOAD] = time -> 0;
        rig.run("1m");
        assertThat(sensor("cop").health()).isEqualTo(Health.UNDEFINED);
        assertThat(rig.alarm().verdict()).isEqualTo(Verdict.CLEAR);
    }

    @Test
    void withoutAUnitToCompareAFallbackMustEstimateItsOwnSensor() {
        String tables =
                "estimate.e = { target = 'load', inputs = ['idle'] }\nsensor.s = { plus = ['idle'], fallback = 'e' }";
        assertThatThrownBy(() -> start("", tables)).hasMessageContaining("estimates 'load'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            estimate.load = { target = 'bearing', inputs = ['idle'] }   | a sensor called 'load' already
            estimate.e = { target = 'bearing', inputs = ['bearing'] }   | not estimated from itself
            estimate.e = { target = 'bearing', inputs = ['lod'] }       | did you mean 'load'
            estimate.e = { target = 'bearing', inputs = [] }            | from 1 to 100 sensors
            estimate.e = { target = 'bearing', inputs = ['e'] }         | above it in the file
            estimate.e = { target = 'bearing', inputs = ['twice'] }     | 'twice' is computed from the target
            estimate.e = { target = 'bearing', inputs = ['model_residual'] } | computed from the target
            estimate.e = { inputs = ['load'] }                          | target
            sensor.s = { plus = ['load'], fallback = 'model' }          | its sensor's unit
            sensor.s = { plus = ['load'], fallback = 'model_residual' } | no estimate is called
            """)
    void aWrongTableIsRefusedWithItsCause(String line, String message) {
        assertThatThrownBy(() -> start("", line))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
