package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnomalyTest {
    private static final String HOUSE = "house.power house.fridge house.outdoor";
    private static final String PUMP = "pump.flow pump.pressure pump.current pump.temperature";

    @TempDir
    Path folder;

    private static SteppedRig watching(String signals, long seed) throws HardwareException {
        String sensors = Stream.of(signals.split(" "))
                .map(signal -> "sensor.%1$s = { device = 'd', field = '%1$s', simulate = '%2$s' }\n"
                        .formatted(signal.split("\\.")[1], signal))
                .collect(joining());
        return new SteppedRig(sensors + """
                board = { sample_period = "5s", zone = "Europe/Vienna" }
                device.d = { type = "lines", port = "/dev/ttyUSB0" }
                alarm.odd = { type = "anomaly" }
                """).inWorld(seed);
    }

    private static void assertCaught(SteppedRig rig, String within, String cause) {
        assertThat(rig.alarm().raised()).isFalse();
        rig.log.clear();
        assertThat(rig.run(within).alarm().raised()).isTrue();
        assertThat(rig.log.get(0)).matches("alarm odd raised: (" + cause + ") is .*\\(score .*");
    }

    /** Breakfast, dinner and the car at nearly the same times each day, and a kettle now and then. */
    private static Signal regularLoad(long seed) {
        Chance chance = new Chance(seed);
        return time -> {
            double hour =
                    (double) (time % Durations.DAY) / Durations.HOUR - chance.uniform(0, time / Durations.DAY) / 3;
            return 400
                    + 8 * chance.normal(1, time / 1000)
                    + (hour > 5.5 && hour < 6.25 ? 1400 : 0)
                    + (hour > 17 && hour < 18.5 ? 2100 : 0)
                    + (hour > 17.5 && hour < 20 ? 3600 : 0)
                    + (hour > 6 && hour < 21 && chance.uniform(2, time / (3 * Durations.MINUTE)) < 0.012 ? 1200 : 0);
        };
    }

    /** A house without such habits sets records by chance, so it is judged by the mean of many, below. */
    @ParameterizedTest
    @CsvSource({HOUSE + ",1", HOUSE + ",2", HOUSE + ",3", PUMP + ",1", PUMP + ",2", PUMP + ",3"})
    @Tag("slow")
    void thirtyHealthyDaysAfterLearningRaiseAtMostOneAlarm(String signals, long seed) throws HardwareException {
        SteppedRig rig = watching(signals, seed);
        if (signals.equals(HOUSE)) {
            rig.signals[0] = regularLoad(seed);
        }
        rig.run("37d");
        assertThat(rig.count("raised")).as(rig.log.toString()).isLessThanOrEqualTo(1);
        assertThat(rig.alarm().verdict()).isEqualTo(Verdict.CLEAR);
    }

    /** Each is judged for two months, after learning for a week. Two start in each month. */
    @Test
    @Tag("slow")
    void twentyFourHealthyHousesAcrossTheYearAverageUnderOneFalseAlarmAMonth() {
        long alarms = 0;
        for (int seed = 1; seed <= 24; seed++) {
            World world = new World(seed, ZoneOffset.UTC, 30_000);
            List<Signal> signals =
                    Stream.of(HOUSE.split(" ")).map(world::signal).toList();
            Detector detector = new Detector(signals.size(), Durations.WEEK / 30_000, 30_000, 1);
            double[] values = new double[signals.size()];
            long start = SteppedRig.MONDAY_MILLIS + seed * 15 * Durations.DAY;
            boolean standing = false;
            for (long time = start; time < start + 67 * Durations.DAY; time += 30_000) {
                for (int s = 0; s < values.length; s++) {
                    values[s] = signals.get(s).at(time);
                }
                boolean stood = standing;
                standing = detector.step(values, (double) (time % Durations.DAY) / Durations.HOUR, stood);
                if ((standing && !stood) || detector.hasAFurtherFault()) {
                    alarms++;
                    detector.announce();
                }
            }
        }
        assertThat(alarms / (24 * 2.0)).isLessThan(1);
    }

    @Test
    void aFridgeStuckOnIsCaughtAndNeverLearnedUntilItIsAccepted() throws Exception {
        SteppedRig rig = watching(HOUSE, 1).run("12d");
        rig.world.house().stickFridge(rig.clock.epochMillis());
        assertCaught(rig, "2h", "fridge");
        assertThat(rig.run("30d").count("cleared")).isZero();

        rig.alarm().condition().acceptAsNormal();
        assertThat(rig.run("1m").alarm().raised()).isFalse();
        assertThat(rig.run("9d").count("raised")).isOne();
        rig.signals[1] = time -> 4 + new Chance(1).normal(0, time);
        assertCaught(rig, "1m", "fridge");
    }

    @Test
    void aCloggingPumpIsCaughtEarly() throws HardwareException {
        SteppedRig rig = watching(PUMP, 1).run("12d");
        rig.world.pump().clog(rig.clock.epochMillis());
        assertCaught(rig, "1h", "flow|pressure|current");
    }

    @Test
    void aFrozenSensorIsCaught() throws HardwareException {
        SteppedRig rig = watching(PUMP, 1).run("12d");
        double last = rig.signals[2].at(rig.clock.epochMillis());
        rig.signals[2] = time -> last;
        assertCaught(rig, "10m", "current");
    }

    @Test
    void aValueThatIsNormalAtNoonIsCaughtAtNight() throws HardwareException {
        SteppedRig rig = watching("pump.flow", 1).run("14d");
        Signal flow = rig.signals[0];
        rig.signals[0] = time -> flow.at(time + 12 * Durations.HOUR);
        assertCaught(rig, "5m", "flow");
    }

    @Test
    void itIsQuietWhileLearningAndAFailedSensorDoesNotClearIt() throws HardwareException {
        SteppedRig rig = watching(PUMP, 1).run("1d");
        rig.world.pump().clog(rig.clock.epochMillis());
        assertThat(rig.run("1d").alarm().verdict()).isEqualTo(Verdict.LEARNING);
        assertThat(rig.log).isEmpty();

        rig = watching(PUMP, 1).run("8d");
        rig.signals[0] = time -> 0;
        assertCaught(rig, "1m", "flow");
        rig.signals[0] = time -> Double.NaN;
        assertThat(rig.run("1h").alarm().raised()).as(rig.log.toString()).isTrue();
    }

    @Test
    void aSpikeANormalSampleAndASpikeAreBothDetected() throws IOException {
        String text =
                Csv.series("1s", 700, t -> new Chance(1).normal(0, t) + (t == 100 ? 3 : t == 600 || t == 602 ? 15 : 0));
        var rows = Csv.written(folder, text.replace("value", "=cmd()"), "detect", "--learn", 400);
        double[] alarms = Csv.column(rows, "alarm");
        assertThat(IntStream.range(0, 700).filter(t -> alarms[t] == 1)).containsExactly(600, 602);
        assertThat(rows.get(600)).containsEntry("cause", "'=cmd()");
    }

    @Test
    void detectWatchesWhatItIsToldAndNeverAlarmsInTheLearningRows() throws IOException {
        Chance chance = new Chance(1);
        String text = IntStream.range(0, 300)
                .mapToObj(t -> chance.normal(0, t) + ","
                        + (t % 9 == 0 ? "" : chance.normal(1, t) + (t == 50 ? 5 : t >= 200 ? 40 : 0)))
                .collect(joining("\n", "a,b\n", "\n"));
        var rows = Csv.written(folder, text, "detect", "--learn", 100);
        assertThat(rows).hasSize(300);
        assertThat(rows)
                .map(row -> row.get("cause"))
                .isEqualTo(IntStream.range(0, 300)
                        .mapToObj(t -> t < 200 ? "" : "b")
                        .toList());
        assertThat(Csv.column(Csv.written(folder, text, "detect", "--learn", 100, "--ignore", "b"), "alarm"))
                .containsOnly(0);
        assertThat(Csv.column(
                        Csv.written(folder, text, "detect", "--learn", 100, "--inputs", "a", "--sensitivity", 5),
                        "alarm"))
                .contains(1);
    }

    @Test
    void catchesNabsWindowsAtUnderTwoFalseAlarmsAMonth() throws IOException {
        List<String[]> windows = Files.readAllLines(Project.data("anomaly/nab/windows.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        Set<String> caught = new HashSet<>();
        for (String file : windows.stream().map(window -> window[0]).distinct().toList()) {
            var rows = Csv.written(folder, Files.readString(Project.data("anomaly/nab/" + file)), "detect");
            double[] alarms = Csv.column(rows, "alarm");
            int falseAlarms = 0;
            for (int t = 1; t < rows.size(); t++) {
                String time = rows.get(t).get("time");
                List<String> inside = windows.stream()
                        .filter(w -> w[0].equals(file) && time.compareTo(w[1]) >= 0 && time.compareTo(w[2] + "Z") <= 0)
                        .map(w -> w[1])
                        .toList();
                caught.addAll(alarms[t] == 1 ? inside : List.of());
                falseAlarms += alarms[t] > alarms[t - 1] && inside.isEmpty() ? 1 : 0;
            }
            Duration judged = Duration.between(
                    Instant.parse(
                            rows.get(file.startsWith("machine") ? 2016 : 400).get("time")),
                    Instant.parse(rows.get(rows.size() - 1).get("time")));
            assertThat(falseAlarms * 30.0 / judged.toDays()).as(file).isLessThanOrEqualTo(2);
        }
        assertThat(caught).hasSizeGreaterThanOrEqualTo(5);
    }
}
