package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.loop.StateParts;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must not spoil a forecast: a glitch, a new unit, or a holiday that it was told of. */
class AccidentsTest {
    private static final Chance CHANCE = new Chance(24);
    private static final int DAY = 24;
    private static final int WEEK = 7 * DAY;

    @TempDir
    Path folder;

    private static double home(long hour) {
        return (hour % DAY >= 18 && hour % DAY < 21 ? 900 : 300) + 30 * CHANCE.normal(0, hour);
    }

    private double rmse(int hours, int from, IntToDoubleFunction value, Object... flags) throws IOException {
        return Csv.rmse(Csv.written(folder, Csv.series("1h", hours, value), "replay", flags), 1, from);
    }

    @ParameterizedTest
    @CsvSource({
        "auto,0,65535",
        "auto,1,-32768",
        "auto,5,65535",
        "auto,30,65535",
        "auto,100,1e9",
        "nfn,0,65535",
        "amhnfs,2,65535",
        "nf-adbel,40,65535"
    })
    void oneGlitchWhileLearningLeavesNoTrace(String model, int at, double glitch) throws IOException {
        assertThat(rmse(4 * WEEK, 2 * WEEK, t -> t == at ? glitch : home(t), "--model", model))
                .isLessThan(1.05 * rmse(4 * WEEK, 2 * WEEK, AccidentsTest::home, "--model", model));
    }

    @Test
    void aGlitchEveryWeekIsNeverForecast() throws IOException {
        var rows = Csv.written(folder, Csv.series("1h", 20 * WEEK, t -> t % WEEK == 50 ? 65535 : home(t)), "replay");
        assertThat(Arrays.stream(Csv.column(rows, "h1")).max().orElseThrow()).isLessThan(1500);
    }

    @Test
    void aGlitchEveryDayAtAnotherHourIsNeverForecast() throws IOException {
        var rows =
                Csv.written(folder, Csv.series("1h", 8 * WEEK, t -> t > 60 && t % 29 == 0 ? 65535 : home(t)), "replay");
        assertThat(Arrays.stream(Csv.column(rows, "h1")).max().orElseThrow()).isLessThan(1500);
    }

    @Test
    void threeGlitchesThatChanceOnOneHourLetNoLaterOneIn() throws IOException {
        Set<Integer> glitches = Set.of(20 * DAY + 5, 21 * DAY + 5, 22 * DAY + 5, 23 * DAY + 14, 30 * DAY + 2);
        assertThat(rmse(6 * WEEK, 31 * DAY, t -> glitches.contains(t) ? 65535 : home(t)))
                .isLessThan(1.05 * rmse(6 * WEEK, 31 * DAY, AccidentsTest::home));
    }

    @ParameterizedTest
    @CsvSource({"1h, 24, 1", "1h, 24, 2", "1h, 12, 2", "5m, 288, 2"})
    void aShortLoadOnATimerIsLearned(String step, int stepsApart, int stepsOn) throws IOException {
        int stepsADay = (int) (Durations.DAY / Durations.parseMillis(step));
        IntToDoubleFunction load = t -> t > 4 * stepsADay && t % stepsApart < stepsOn ? 7000 : 5 + CHANCE.uniform(1, t);
        var rows = Csv.written(folder, Csv.series(step, 42 * stepsADay, load), "replay");
        assertThat(Csv.column(rows, "h1")[41 * stepsADay - 1]).isCloseTo(7000, within(700.0));
    }

    /** At 15-minute steps, from noon: six times a day, or thrice for half an hour. */
    @ParameterizedTest
    @CsvSource({"16, 1", "32, 2"})
    void aBusyTimerIsLearned(int stepsApart, int stepsOn) throws IOException {
        int day = 4 * DAY;
        IntToDoubleFunction load =
                t -> 100 + 30 * CHANCE.uniform(1, t) + (t > 14.5 * day && t % stepsApart < stepsOn ? 3000 : 0);
        var rows = Csv.written(folder, Csv.series("15m", 42 * day, load), "replay");
        assertThat(Csv.column(rows, "h1")[41 * day - 1]).isCloseTo(3115, within(300.0));
    }

    @ParameterizedTest
    @CsvSource({"auto,0.001", "auto,1000", "nfn,0.001", "nfn,1000"})
    void aNewUnitIsNoticedOnceAndSoIsItsUndoing(String model, double factor) throws IOException {
        IntToDoubleFunction changed = t -> home(t) * (t >= 5 * WEEK && t < 8 * WEEK ? factor : 1);
        double usual = rmse(10 * WEEK, 4 * WEEK, AccidentsTest::home, "--model", model);
        assertThat(rmse(8 * WEEK, 6 * WEEK, changed, "--model", model) / factor).isLessThan(1.3 * usual);
        assertThat(rmse(11 * WEEK, 9 * WEEK, changed, "--model", model)).isLessThan(1.3 * usual);
        assertThat(Result.of("replay", folder.resolve("in.csv"))
                        .err()
                        .lines()
                        .filter(line -> line.contains("another scale")))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, 20, 20_000})
    void aMachineThatStopsOrGrowsIsFollowedAndOnlyGrowthMovesItsScale(double level) throws IOException {
        IntToDoubleFunction signal = t -> t < 3 * WEEK ? home(t) : level;
        var rows = Csv.written(folder, Csv.series("1h", 5 * WEEK, signal), "replay");
        assertThat(Csv.column(rows, "h1")[4 * WEEK]).isCloseTo(level, within(1 + level / 100));
        assertThat(Result.of("replay", folder.resolve("in.csv")).err().contains("another scale"))
                .isEqualTo(level > 1000);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "0.001, 1"})
    void aHugeGlitchNeitherFakesANewUnitNorHidesOne(double factor, int notes) throws IOException {
        String text = Csv.series("1h", 10 * WEEK, t -> t == 300 ? 2e7 : home(t) * (t > 3 * WEEK ? factor : 1));
        assertThat(Csv.rmse(Csv.written(folder, text, "replay"), 1, 4 * WEEK) / factor)
                .isLessThan(45);
        assertThat(Result.of("replay", folder.resolve("in.csv"))
                        .err()
                        .lines()
                        .filter(line -> line.contains("another scale")))
                .hasSize(notes);
    }

    @Test
    void aConversionIsUndoneWithinHoursOfTheOldValuesReturn() throws IOException {
        var rows = Csv.written(folder, Csv.series("1h", 5 * WEEK, t -> home(t) / (t / WEEK == 3 ? 1000 : 1)), "replay");
        assertThat(Csv.rmse(rows, 1, 4 * WEEK + 3)).isLessThan(100);
    }

    @Test
    void aNewCarChargerIsNotForecastToRunByDay() throws IOException {
        var rows = Csv.written(
                folder,
                Csv.series("1h", 4 * WEEK, t -> t > 3 * WEEK && t % DAY > 19 ? 7000 : 5 + CHANCE.uniform(1, t)),
                "replay",
                "--horizon",
                DAY);
        assertThat(Csv.column(rows, "h12")[3 * WEEK + 2 * DAY + 22])
                .as("10:00, from its third night")
                .isLessThan(3500);
    }

    private static SteppedRig house(String keys) throws HardwareException {
        SteppedRig rig = new SteppedRig("""
                board = { sample_period = "100s", zone = "UTC" }
                device.d = { type = "lines", port = "/dev/ttyUSB0" }
                sensor.power = { device = "d", field = "power" }
                sensor.away = { device = "d", field = "away" }
                schedule.holiday = { dates = ["2026-02-02/2026-02-22"] }
                [forecast.load]
                target = "power"
                step = "1h"
                horizon = 24
                """ + keys);
        rig.signals[0] = time -> home(hour(time));
        return rig;
    }

    private static long hour(long time) {
        return (time - SteppedRig.MONDAY_MILLIS) / Durations.HOUR;
    }

    @Test
    void aLoadOnATimerIsLearnedByABoardThatRestartsEveryDay() throws HardwareException {
        SteppedRig rig = house("");
        rig.signals[0] = time -> hour(time) > 4 * DAY && hour(time) % DAY == 3 ? 7000 : 5 + CHANCE.uniform(1, time);
        for (int day = 0; day < 42; day++) {
            rig.run("1d").restart("0s", StateParts::learned);
        }
        assertThat(rig.run("150m").forecast().outlook(0).expected()[1]).isCloseTo(7000, within(700f));
    }

    @Test
    void theLogSaysThatAUnitHasChanged() throws HardwareException {
        SteppedRig rig = house("").run("10d");
        rig.signals[0] = time -> home(hour(time)) / 1000;
        assertThat(rig.run("3d").log)
                .singleElement()
                .asString()
                .startsWith("forecast load: power has moved to another scale, and now averages 0.3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"holiday", "away"})
    void aPausedForecastFollowsTheHolidayAndIsRightOnTheFirstEveningHome(String pause) throws HardwareException {
        SteppedRig rig = house("pause = '" + pause + "'").run("28d");
        rig.set(80, 1).run("21d");
        assertThat(rig.forecast().outlook(0).expected()[19]).as("while away").isLessThan(200);
        rig.set(0, 0).signals[0] = time -> home(hour(time));
        assertThat(rig.run("2h").forecast().outlook(0).expected()[17]).isCloseTo(900, within(50f));
    }

    @Test
    void replayPausesWhileAColumnIsSet() throws IOException {
        String text = IntStream.range(0, 8 * WEEK)
                .mapToObj(t -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + t * Durations.HOUR) + ","
                        + (t >= 4 * WEEK && t < 7 * WEEK ? "80,1" : home(t) + ",0"))
                .collect(Collectors.joining("\n", "time,power,away\n", "\n"));
        assertThat(Csv.rmse(
                        Csv.written(folder, text, "replay", "--target", "power", "--pause", "away", "--horizon", 12),
                        12,
                        7 * WEEK))
                .isLessThan(40);
    }
}
