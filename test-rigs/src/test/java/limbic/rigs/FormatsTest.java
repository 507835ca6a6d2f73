package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Disk;
import limbic.firmware.state.SavedState;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import limbic.tools.rig.MemoryDisk;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Project;
import limbic.tools.testing.SteppedRig;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release stored opens whole, and goes on as it would have under that release. */
class FormatsTest {
    private static final Path FIXTURES = Project.ROOT.resolve("test-rigs/src/test/resources/formats");
    private static final long SAMPLE_MILLIS = 100_000;

    private final Moment now = new Moment();
    private Config config;
    private Pipeline pipeline;

    private SavedState.Restored open(String configuration, String state, String alarms) throws IOException {
        config = ConfigReader.read(TomlFile.read(FIXTURES.resolve(configuration + ".toml")), List.of());
        pipeline = Pipeline.of(config);
        Disk disk = new MemoryDisk();
        disk.write("state", ByteBuffer.wrap(Files.readAllBytes(FIXTURES.resolve(state))));
        disk.write("alarms", ByteBuffer.wrap(Files.readAllBytes(FIXTURES.resolve(alarms))));
        return StateParts.on(disk, config, pipeline).restore(Assertions::fail);
    }

    /** A daily load, and weather that warms by a degree in ten days. */
    private void cycle(long epochMillis, boolean dated, double surge) {
        long sinceMillis = epochMillis - SteppedRig.MONDAY_MILLIS;
        double days = (double) sinceMillis / Durations.DAY;
        Chance chance = new Chance(1);
        double[] readings = {
            0.6 + 0.3 * StrictMath.sin(2 * Math.PI * days) + 0.1 * chance.uniform(0, epochMillis) + surge,
            5 + days / 10 + 4 * StrictMath.cos(2 * Math.PI * days) + chance.uniform(1, epochMillis)
        };
        pipeline.cycle(now.set(sinceMillis * Durations.NANOS_PER_MILLI, epochMillis, false, dated), readings);
    }

    private long resumeMillis() {
        return pipeline.forecasts().get(0).lastStep().startMillis() + 2 * Durations.HOUR;
    }

    /** For each target its first and last expected value, two quantiles and its skill. */
    private List<Double> figures() {
        List<Double> figures = new ArrayList<>();
        for (Forecast forecast : pipeline.forecasts()) {
            for (int target = 0; target < forecast.shape().targets(); target++) {
                Outlook outlook = forecast.outlook(target);
                int last = forecast.shape().horizon() - 1;
                DoubleStream.of(
                                outlook.expected()[0],
                                outlook.expected()[last],
                                outlook.quantile(0)[0],
                                outlook.quantile(2)[last],
                                forecast.scoreboard(target).skill())
                        .forEach(figures::add);
            }
        }
        return figures;
    }

    /** The edges of a sensor among n have since been widened by 0.15 ln n, which lets a little more be learned. */
    private double firstReleasesScore() {
        Alarm alarm = pipeline.alarms().get(1);
        return alarm.finding().value()
                * (1
                        + 0.15
                                * Math.log(((AnomalyTrigger) alarm.spec().trigger())
                                        .sensors()
                                        .size()));
    }

    @ParameterizedTest
    @CsvSource({"state-1,state-1,alarms-1,12", "home,home-state-1,home-alarms-1,2"})
    void eachFixtureOpensWholeAndGoesOnAsUnderTheFirstRelease(String name, String state, String alarms, int learners)
            throws IOException {
        assertThat(open(name, state, alarms)).isEqualTo(new SavedState.Restored(learners, learners, 0, 0));
        assertThat(pipeline.alarms().get(0).raised()).isTrue();
        Map<String, List<Double>> expected = new HashMap<>();
        for (String line : Files.readAllLines(FIXTURES.resolve(name + ".expected"))) {
            if (!line.startsWith("#")) {
                List<String> words = List.of(line.split(" "));
                words.stream()
                        .skip(2)
                        .map(Double::valueOf)
                        .forEach(expected.computeIfAbsent(words.get(0), hour -> new ArrayList<>())::add);
            }
        }
        long millis = resumeMillis();
        for (int hour = 0; !expected.isEmpty(); hour++) {
            List<Double> pinned = expected.remove(Integer.toString(hour));
            if (pinned != null) {
                List<Double> figures = figures();
                for (int f = 0; f < figures.size(); f++) {
                    // The first ten are auto's, which has since lost some features. The noise spans 0.1.
                    double slack = hour > 0 && f < 10 ? 0.06 * Math.max(1, pinned.get(f)) : 2e-5;
                    if (hour == 0 || !hasSinceLeaned(name, hour, f)) {
                        assertThat(figures.get(f))
                                .as("figure %d after %d hours", f, hour)
                                .isCloseTo(pinned.get(f), within(slack));
                    }
                }
                assertThat(firstReleasesScore()).isCloseTo(pinned.get(pinned.size() - 1), within(0.005));
            }
            for (long end = millis + Durations.HOUR; millis < end; millis += SAMPLE_MILLIS) {
                cycle(millis, true, 0);
            }
        }
    }

    /** In the first fixture some models are so poor that their forecasts now lean on a baseline: five figures each. */
    private static boolean hasSinceLeaned(String name, int hour, int figure) {
        return name.equals("state-1") && (hour == 1 ? Set.of(1) : Set.of(0, 1, 2, 5, 6, 8)).contains(figure / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyTargetIsAsFarOnAsItWasAndTheShelfAsLong(int version) throws IOException {
        open("home", "home-state-" + version, "home-alarms-" + version);
        assertThat(pipeline.forecasts().get(0).forecaster().progress(1)).isOne();
        assertThat(pipeline.alarms().get(2).state()).isEqualTo(AlarmState.SHELVED);
        assertThat(pipeline.alarms().get(2).shelvedMillisLeft()).isEqualTo(2 * Durations.HOUR);
    }

    /** The second file has the forecast's third revision. */
    @ParameterizedTest
    @ValueSource(strings = {"home-state-2", "home-state-2-routines"})
    void aStateOfTheSecondVersionOpensWholeAndGoesOnWithItsRelationsAndBands(String state) throws IOException {
        assertThat(open("home", state, "home-alarms-2")).isEqualTo(new SavedState.Restored(2, 2, 0, 0));
        Set<Evidence.Standard> standards = new HashSet<>();
        long millis = resumeMillis();
        for (long end = millis + 3 * Durations.HOUR; millis < end; millis += SAMPLE_MILLIS) {
            cycle(millis, true, 0);
            standards.add(pipeline.alarms().get(1).finding().evidence().standard());
            assertThat(pipeline.alarms().get(1).raised()).isFalse();
        }
        assertThat(standards).containsAnyOf(Evidence.Standard.OTHER_SENSORS, Evidence.Standard.OTHERS_AND_ITS_PAST);
        double days = (millis + Durations.HOUR / 2.0 - SteppedRig.MONDAY_MILLIS) / Durations.DAY;
        assertThat(figures().get(2)).isCloseTo(0.65 + 0.3 * Math.sin(2 * Math.PI * days), within(0.03));
    }

    /** Its file is written out in guard.toml. The cut has 5 of its 10 minutes left, and the peak is 3 kW. */
    @Test
    void aGuardsPeakReserveAndLeastTimeComeBack() throws IOException {
        config = ConfigReader.read(TomlFile.read(FIXTURES.resolve("guard.toml")), List.of());
        pipeline = Pipeline.of(config);
        Disk disk = new MemoryDisk();
        disk.write("alarms", ByteBuffer.wrap(Files.readAllBytes(FIXTURES.resolve("guard-alarms-2"))));
        long millis = SteppedRig.MONDAY_MILLIS + 12 * Durations.HOUR + 5 * Durations.MINUTE;
        StateParts.on(disk, config, pipeline).restore(Assertions::fail);
        pipeline.cycle(now.set(0, millis, false, true), new double[] {0});
        assertThat(pipeline.relays().get(0).on()).isTrue();
        assertThat(((DemandCondition) pipeline.alarms().get(0).condition())
                        .cap()
                        .present())
                .isCloseTo(3, within(0.05));
        // In a new period, only the reserve for a house that drew 6 kW a moment ago keeps the charger from running.
        pipeline.cycle(now.set(1, millis + 10 * Durations.MINUTE, true, true), new double[] {0});
        assertThat(pipeline.controllers().get(0).request(0).reason()).isEqualTo("shed");
    }

    /** Its file is written out in pending.toml. The board was off for the minute from 00:10. */
    @Test
    void aDelayAWindowAFailureAndAPeriodGoOn() throws IOException {
        config = ConfigReader.read(TomlFile.read(FIXTURES.resolve("pending.toml")), List.of());
        pipeline = Pipeline.of(config);
        Disk disk = new MemoryDisk();
        disk.write("alarms", ByteBuffer.wrap(Files.readAllBytes(FIXTURES.resolve("pending-alarms-2"))));
        StateParts.on(disk, config, pipeline).restore(Assertions::fail);
        List<Alarm> alarms = pipeline.alarms();
        for (int minute = 11; minute <= 13; minute++) {
            long millis = minute * Durations.MINUTE;
            pipeline.cycle(
                    now.set(millis * Durations.NANOS_PER_MILLI, SteppedRig.MONDAY_MILLIS + millis),
                    new double[] {minute < 13 ? 6 : 5.5, minute - 20, Double.NaN});
            assertThat(alarms.get(0).raised()).isEqualTo(minute == 13);
            assertThat(alarms.get(1).finding().value()).isCloseTo(10, within(1e-9));
            assertThat(pipeline.sensors().get(2).health()).isEqualTo(Health.STALE);
            assertThat(alarms.get(3).state()).isEqualTo(AlarmState.ACKNOWLEDGED);
        }
        assertThat(alarms.get(2).finding().value()).isCloseTo((12 * 6 + 3 * 5.5) / 15, within(1e-9));
    }

    /** Its file is written out in estimate.toml. */
    @Test
    void anEstimateKnowsItsCurveAtOnceAndLearnsOn() throws IOException {
        assertThat(open("estimate", "estimate-state-2", "alarms-1")).isEqualTo(new SavedState.Restored(1, 1, 0, 0));
        for (int minute = 0; minute < 200; minute++) {
            long millis = minute * Durations.MINUTE;
            double flow = 50 + minute * 37 % 100;
            double heat = 0.002 * flow * flow + 20;
            pipeline.cycle(
                    now.set(millis * Durations.NANOS_PER_MILLI, SteppedRig.MONDAY_MILLIS + 2 * Durations.DAY + millis),
                    new double[] {flow, 20, heat});
            assertThat(pipeline.sensors().get(3).value()).isCloseTo(heat, within(0.5));
        }
        assertThat(pipeline.estimates().get(0).target(0).examples()).isGreaterThan(2190);
    }

    private void wear(long fromMillis, long toMillis) {
        for (long millis = fromMillis; millis < toMillis; millis += SAMPLE_MILLIS) {
            double days = (double) millis / Durations.DAY;
            double load =
                    5 + 2 * StrictMath.sin(2 * Math.PI * days) + new Chance(1).normal(0, millis / Durations.HOUR) / 4;
            double heat = 20 + 3 * load + Math.max(0, days - 25) / 2 + new Chance(1).normal(1, millis) / 4;
            pipeline.cycle(
                    now.set(millis * Durations.NANOS_PER_MILLI, SteppedRig.MONDAY_MILLIS + millis),
                    new double[] {load, heat});
        }
    }

    /** Its file is written out in worn.toml. It has the forecast's fourth revision, and the anomaly's third. */
    @Test
    void aLastingShiftAndItsWarningGoOn() throws IOException {
        assertThat(open("worn", "worn-state-2", "alarms-1")).isEqualTo(new SavedState.Restored(3, 3, 0, 0));
        wear(40 * Durations.DAY, 42 * Durations.DAY + Durations.HOUR);
        assertThat(pipeline.alarms().get(0).finding().shift().size).isCloseTo(8.25, within(0.3));
        assertThat(pipeline.alarms().get(0).finding().shift().slope).isCloseTo(0.5, within(0.03));
        // The load peaks near 7.3, where the heat is now 51 °C.
        assertThat(pipeline.alarms().get(2).finding().value()).isCloseTo(17, within(4.0));
        assertThat(pipeline.forecasts().get(0).outlook(0).quantile(2)[1]).isBetween(5f, 8f);
    }

    /** 0.1.0 trained it on 60 days of a load that its schedule raises from 200 to 3,200. */
    @Test
    void aStateWithASignalKnownAheadStillForetellsADayOffOnItsFirstDay() throws IOException {
        assertThat(open("shift", "shift-state-1", "alarms-1")).isEqualTo(new SavedState.Restored(1, 1, 0, 0));
        Forecast forecast = pipeline.forecasts().get(0);
        long midnight = SteppedRig.MONDAY_MILLIS + 61 * Durations.DAY;
        for (long millis = midnight - Durations.DAY; millis < midnight; millis += SAMPLE_MILLIS) {
            double load = 200 + 3000 * forecast.spec().known().get(0).at(millis);
            pipeline.cycle(
                    now.set(millis % Durations.DAY * Durations.NANOS_PER_MILLI, millis, false, true),
                    new double[] {load});
            if (forecast.lastStep().startMillis() == midnight - 23 * Durations.HOUR) {
                assertThat(forecast.outlook(0).expected()[10])
                        .as("noon of a working day")
                        .isCloseTo(3200, within(300f));
            }
        }
        assertThat(forecast.outlook(0).expected()[12]).as("noon of a day off").isLessThan(600);
    }

    /** The plain watch of these states last learned on their fourth day. Only the second has relations. */
    @ParameterizedTest
    @CsvSource({"1, 0.3", "2, 0.9"})
    void withoutADateAnOrdinaryDayIsNormalAndAGrossFaultIsNot(int version, double highestScore) throws IOException {
        open("home", "home-state-" + version, "home-alarms-" + version);
        long millis = resumeMillis();
        for (long end = millis + Durations.DAY; millis < end; millis += SAMPLE_MILLIS) {
            cycle(millis, false, 0);
            assertThat(pipeline.alarms().get(1).finding().value()).isLessThan(highestScore);
        }
        cycle(millis, false, 3);
        assertThat(pipeline.alarms().get(1).raised()).isTrue();
    }
}
