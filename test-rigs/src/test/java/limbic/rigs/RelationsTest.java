package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pump whose flow, pressure and current follow a load that swings far more than any fault below moves them. */
class RelationsTest {
    private static final Chance CHANCE = new Chance(17);
    private static final String CONFIG = """
            board = { sample_period = "10s", zone = "UTC" }
            device.d = { type = "lines", port = "/dev/ttyUSB0" }
            sensor.flow = { device = "d", field = "flow" }
            sensor.pressure = { device = "d", field = "pressure" }
            sensor.current = { device = "d", field = "current" }
            sensor.oil = { device = "d", field = "oil" }
            [alarm.odd]
            type = "anomaly"
            learn = "1d"
            """;

    @TempDir
    Path folder;

    private SteppedRig rig;

    private static double load(long time) {
        return 1 + 0.3 * Math.sin(time / 400_000.0) + 0.1 * Math.sin(time / 1_730_000.0);
    }

    private static double healthy(int sensor, long time) {
        double[] levels = {120 * load(time), 4 * load(time), 6 * load(time), 50};
        double[] noises = {0.5, 0.02, 0.03, 0.2};
        return levels[sensor] + noises[sensor] * CHANCE.normal(sensor, time);
    }

    private void start(String keys) throws HardwareException {
        rig = new SteppedRig(CONFIG + keys);
        IntStream.range(0, 4).forEach(sensor -> shift(sensor, 0));
    }

    private void shift(int sensor, double by) {
        rig.signals[sensor] = time -> healthy(sensor, time) + by;
    }

    private String last() {
        return rig.log.get(rig.log.size() - 1);
    }

    @Test
    void aFlowWithinItsRangeButNotWhatTheOthersImplyIsCaughtExplainedAndClearsPromptly() throws HardwareException {
        start("");
        assertThat(rig.run("3d").log).isEmpty();
        shift(0, -10);
        rig.run("1m");
        assertThat(rig.log)
                .singleElement()
                .asString()
                .matches("alarm odd raised: flow is .*, where .* was expected from .*pressure.*");
        rig.run("2d");
        Evidence evidence = rig.alarm().finding().evidence();
        assertThat(evidence.expected() - evidence.value()).isCloseTo(10, within(3.0));
        assertThat(rig.log).as("its relatives raise no alarms of their own").hasSize(1);
        shift(0, 0);
        assertThat(rig.run("3m").alarm().raised()).isFalse();
    }

    @Test
    void aRelationThatComesApartOverHoursIsCaught() throws HardwareException {
        start("");
        long from = rig.run("3d").clock.epochMillis();
        rig.signals[2] = time -> healthy(2, time) + 0.1 * (time - from) / Durations.HOUR;
        assertThat(rig.run("4h").log).first().asString().contains("raised: current is");
    }

    @Test
    void aFurtherFaultOnAnotherSensorOrTheSameIsANewEvent() throws HardwareException {
        start("on_delay = '25s'");
        rig.run("2d");
        shift(0, -10);
        for (double[] further : new double[][] {{3, 5}, {3, 15}, {3, -15}, {0, -40}}) {
            rig.run("1h").alarm().acknowledge();
            assertThat(rig.run("1h").alarm().state()).isEqualTo(AlarmState.ACKNOWLEDGED);
            shift((int) further[0], further[1]);
            assertThat(rig.run("20s").alarm().state()).as("within its delay").isEqualTo(AlarmState.ACKNOWLEDGED);
            assertThat(rig.run("1m").alarm().state()).isEqualTo(AlarmState.UNACKNOWLEDGED);
            assertThat(last()).contains(further[0] == 3 ? "raised: oil is" : "raised: flow is");
        }
        assertThat(rig.count("raised")).isEqualTo(5);
    }

    @Test
    void aSensorThatIsMissingForDaysRaisesNoAlarmInItsRelativesNorWhenItReturns() throws HardwareException {
        start("");
        rig.run("2d").signals[1] = time -> Double.NaN;
        rig.run("5d");
        shift(1, 0);
        assertThat(rig.run("2d").count("raised")).isZero();
        shift(1, 0.4);
        assertThat(rig.run("1m").alarm().raised()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"3, 0, 150000, 140000", "3, 43200000, 151200000, 3600000", "0, 172800000, 999999999, 999999998"})
    void aSlowAnAbsentOrADeadSensorLeavesTheOthersRelated(int sensor, long fromMillis, long everyMillis, long forMillis)
            throws HardwareException {
        start("");
        rig.signals[sensor] = time -> {
            long since = time - SteppedRig.MONDAY_MILLIS - fromMillis;
            return since > 0 && since % everyMillis < forMillis ? Double.NaN : healthy(sensor, time);
        };
        assertThat(rig.run("56h").count("raised")).isZero();
        shift(2, 0.7);
        assertThat(rig.run("2m").count("raised")).isOne();
    }

    @Test
    void aFaultOnARelativeOfAFaultySensorIsANewEventThatNamesIt() throws HardwareException {
        start("");
        rig.run("2d").signals[0] = time -> CHANCE.normal(0, time);
        rig.run("1h");
        shift(2, 0.8);
        assertThat(rig.run("1h").log).hasSize(2).last().asString().containsPattern("raised: (current|pressure) is");
    }

    @Test
    void anUnrelatedFaultSecondsAfterAnotherIsANewEvent() throws HardwareException {
        start("");
        rig.run("2d");
        shift(0, -10);
        rig.run("30s");
        shift(3, 5);
        assertThat(rig.run("1m").log).hasSize(2).last().asString().contains("raised: oil is");
    }

    /** Its burner follows the weather down to zero, which it first reaches in spring. */
    @Test
    void aBoilerStaysQuietFromWinterIntoSummer() {
        Detector detector = new Detector(3, 2016, 300_000, 1);
        int abnormal = 0;
        for (int t = 0; t < 200 * 288; t++) {
            double outdoor = 10
                    - 10 * Math.cos(2 * Math.PI * t / 288 / 365)
                    - 4 * Math.cos(2 * Math.PI * t / 288)
                    + 2.5 * Math.sin(t / 200.0);
            double[] values = {
                outdoor + 0.1 * CHANCE.normal(0, t),
                Math.max(30, 57 - 1.5 * outdoor) + 0.4 * CHANCE.normal(1, t),
                Math.max(0, 3.5 * (15 - outdoor))
            };
            abnormal += detector.step(values, t % 288 / 12.0, false) ? 1 : 0;
        }
        assertThat(abnormal).as("samples of 5 minutes").isLessThan(288);
    }

    @ParameterizedTest
    @CsvSource({"0s, 10s, 65535", "0s, 10m, 65535", "30s, 10s, 65535", "5h, 10m, 65535", "20h, 10s, -1e6"})
    void aGlitchWhileLearningBlindsNeitherASensorNorItsRelations(String at, String length, double value)
            throws HardwareException {
        start("");
        rig.run(at).signals[0] = time -> value;
        rig.run(length);
        shift(0, 0);
        assertThat(rig.run("2d").count("raised")).isZero();
        shift(0, -10);
        assertThat(rig.run("1m").alarm().raised()).isTrue();
    }

    @Test
    void aSensorThatHardlyMovesMayMoveByItsLastDigit() throws HardwareException {
        start("");
        rig.signals[3] = time -> time / 10_000 % 3000 == 0 ? 50.1 : 50;
        rig.run("2d").signals[3] = time -> 50.1;
        assertThat(rig.run("2h").count("raised")).isZero();
        rig.signals[3] = time -> 53;
        assertThat(rig.run("1m").alarm().raised()).isTrue();
    }

    @Test
    void withAModeAStartAndAStopAreNoFaultsButFlowWhileStoppedIs() throws HardwareException {
        start("mode = 'current'\nmode_above = 1\nsettle = '2m'");
        for (int sensor = 0; sensor < 3; sensor++) {
            int own = sensor;
            rig.signals[own] = time -> {
                long phase = time % (6 * Durations.HOUR) - 3 * Durations.HOUR;
                double share = own == 2 ? 1 : Math.min(1, phase / 60_000.0);
                return phase >= 0 ? share * healthy(own, time) : 0.01 * CHANCE.normal(own, time);
            };
        }
        assertThat(rig.run("6d1h").log).isEmpty();
        rig.signals[0] = time -> 30;
        assertThat(rig.run("1m").log).singleElement().asString().contains("raised: flow is 30");
        rig.alarm().acknowledge();
        assertThat(rig.run("12h").alarm().state())
                .as("through starts and stops: %s", rig.log)
                .isEqualTo(AlarmState.ACKNOWLEDGED);
    }

    @Test
    void detectNamesBothFaultsSaysWhyAndPlotsWhatWasExpected() throws IOException {
        String rows = IntStream.range(0, 1500)
                .mapToObj(row -> IntStream.range(0, 4)
                        .mapToObj(s -> ""
                                + (healthy(s, row * 60_000L)
                                        + (s == 0 && row >= 1200 ? -10 : s == 3 && row >= 1300 ? 5 : 0)))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", "flow,pressure,current,oil\n", "\n"));
        Path page = folder.resolve("page.html");
        String out = Result.of(
                        "detect", Files.writeString(folder.resolve("pump.csv"), rows), "--learn=1000", "--report", page)
                .ok();
        assertThat(out)
                .containsPattern("began at row 120[01] with flow")
                .containsPattern("120[01] +(99|100) .* flow is .* was expected from")
                .containsPattern("120[01] +1499 .* oil is");
        assertThat(Files.readString(page)).contains("\"expected\"");
    }

    @Test
    void detectSaysHowMuchOfEachModeItJudgedAndRefusesAModesFlagsWithoutOne() throws IOException {
        String rows = IntStream.range(0, 1000)
                .mapToObj(row -> CHANCE.normal(0, row) + (row % 100 < 5 ? ",1" : ",0"))
                .collect(Collectors.joining("\n", "flow,on\n", "\n"));
        Path file = Files.writeString(folder.resolve("seldom.csv"), rows);
        assertThat(Result.of("detect", file, "--learn=100", "--mode=on", "--settle=0s")
                        .ok())
                .containsPattern("left 0 to judge while it ran, and 85[01] while it stood");
        assertThat(Result.of("detect", file, "--settle=1m").refusal()).contains("need --mode");
    }

    @Test
    void inRandomPlantsTheSensorThatShiftedIsTheOneBlamed() {
        int alarms = 0;
        int right = 0;
        for (int seed = 0; seed < 200; seed++) {
            Chance chance = new Chance(seed);
            double[] values = new double[3 + seed % 5];
            int faulty = seed % values.length;
            Detector detector = new Detector(values.length, 1000, 60_000, 1);
            for (int t = 0; t < 1530; t++) {
                for (int s = 0; s < values.length; s++) {
                    values[s] = (50 + 20 * chance.uniform(s, -1)) * load(t * 60_000L)
                            + chance.normal(s, t) / 2
                            + (s == faulty && t >= 1500 ? 4 : 0);
                }
                if (detector.step(values, Double.NaN, false) && t >= 1500) {
                    alarms++;
                    right += detector.cause() == faulty ? 1 : 0;
                }
            }
        }
        assertThat(alarms).isGreaterThan(200 * 25);
        assertThat(right).isEqualTo(alarms);
    }

    /** One noisy sample stands in for the past after a gap, and a prediction from it is off for a while. */
    @Test
    void aNoisySensorThatDriftsRaisesNoAlarmAfterARestart() {
        int alarms = 0;
        for (int seed = 0; seed < 20; seed++) {
            Chance chance = new Chance(seed);
            Detector detector = new Detector(1, 864, 100_000, 1);
            for (int t = 0; t < 40_020; t++) {
                if (t == 40_000) {
                    detector.interrupt(0);
                }
                double[] value = {3000 + t / 60.0 + 100 * (t == 40_000 ? 3 : chance.normal(0, t))};
                alarms += detector.step(value, Double.NaN, false) && t >= 40_000 ? 1 : 0;
            }
        }
        assertThat(alarms).isZero();
    }

    @Test
    void sensorsBeyondSixtyFourAreRelatedInGroups() {
        Detector detector = new Detector(130, 800, 1000, 1);
        double[] values = new double[130];
        for (int t = 0; t < 1200; t++) {
            for (int s = 0; s < values.length; s++) {
                values[s] =
                        Math.sin(t / (3.0 + s / 10)) + 0.01 * CHANCE.normal(s, t) + (s == 125 && t == 1199 ? 0.8 : 0);
            }
            assertThat(detector.step(values, Double.NaN, false)).as("at %d", t).isEqualTo(t == 1199);
        }
        assertThat(detector.cause()).isEqualTo(125);
        assertThat(detector.evidence().relatives()).isNotEmpty().allMatch(place -> place / 10 == 12);
    }
}
