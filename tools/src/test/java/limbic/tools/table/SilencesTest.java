package limbic.tools.table;

import static limbic.tools.table.LayoutsTest.WEEK;
import static limbic.tools.table.LayoutsTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A history of changes has no rows both while nothing changes and while its logger is down. */
class SilencesTest {
    private static final String HISTORY = "last_changed,entity_id,state\n";
    private static final String GUARD = """
            board = { zone = "UTC", sample_period = "1m" }
            device.adc.type = "ads1115"
            sensor.power = { device = "adc", channel = 0, scale = 4000, unit = "W" }
            alarm.peak = { type = "demand", sensor = "power", above = 4000 }
            """;

    @TempDir
    Path folder;

    /** A week, with a row each five minutes unless the state is null. */
    private static String entity(String name, IntFunction<Object> state) {
        return rows(
                2016,
                r -> state.apply(r) == null
                        ? ""
                        : WEEK.time(0).plusMinutes(5L * r) + "," + name + "," + state.apply(r));
    }

    private double[] hours(String text, String... flags) throws IOException {
        Object[] all = Stream.concat(Stream.of("--step=1h"), Stream.of(flags)).toArray();
        return Csv.column(Csv.written(folder, text, "replay", all), "actual");
    }

    private Result backtest(String text, String... flags) throws IOException {
        Object[] first = {
            "backtest",
            Files.writeString(folder.resolve("c.toml"), GUARD),
            Files.writeString(folder.resolve("in"), text)
        };
        return Result.of(Stream.concat(Stream.of(first), Stream.of(flags)).toArray());
    }

    @Test
    void aSilenceLikeNoOtherIsAnOutage() throws IOException {
        double[] hours = hours(HISTORY + entity("house", r -> r >= 600 && r < 840 ? null : 900 + r % 2));
        assertThat(Arrays.stream(hours, 50, 70).filter(Double::isFinite)).isEmpty();
        assertThat(Arrays.copyOfRange(hours, 70, 168)).containsOnly(900.5);
    }

    /** Each is in use for so many rows of so many. */
    @ParameterizedTest
    @CsvSource({"180, 288, 2", "24, 1200, 2", "900, 1100, 0"})
    void aSilenceThatIsUsualOrAtZeroIsARest(int busy, int cycle, int rest) throws IOException {
        double[] hours = hours(HISTORY
                + entity(
                        "plug",
                        r -> r % cycle < busy
                                ? Integer.valueOf(900 + r % 2)
                                : r % cycle == busy ? Integer.valueOf(rest) : null));
        assertThat(Arrays.copyOfRange(hours, busy / 12, cycle / 12)).containsOnly(rest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"700", "700.004"})
    void aTotalThatIsBrieflyUnavailableStoodStillBefore(String after) throws IOException {
        String text = HISTORY
                + entity("a", r -> 5000 + r)
                + entity("b", r -> r == 0 ? "700" : r == 1200 ? "unavailable" : r == 1201 ? after : null);
        assertThat(Arrays.copyOfRange(hours(text, "--target=a", "--minus=b", "--counter"), 0, 167))
                .containsOnly(new double[] {12}, within(0.01));
    }

    @Test
    void aTotalThatLeaptOnceStandsStillAfterIt() throws IOException {
        String text = HISTORY
                + entity("a", r -> 5000 + r)
                + entity("b", r -> r == 0 ? "700" : r == 600 ? "703" : null).replace("703", "703.25");
        assertThat(Arrays.copyOfRange(hours(text, "--target=a", "--minus=b", "--counter"), 50, 167))
                .containsOnly(12);
    }

    @Test
    void aMonthThatTheFileOnlyTouchesIsLeftOutOfTheMean() throws IOException {
        String text = "time,power\n" + rows(19 * 24 + 1, h -> WEEK.time(h) + "," + (h == 30 ? 6000 : 500));
        assertThat(backtest(text).ok()).contains("4000 W instead of 6000 W").doesNotContain("mean of 2");
    }

    @Test
    void aRiseThatIsSpreadOverEmptyCellsIsSpokenOf() throws IOException {
        String text = "time,power\n" + rows(168, h -> WEEK.time(h) + "," + (h > 50 && h < 58 ? "" : 5000 + 500 * h));
        assertThat(backtest(text, "--counter=power").err()).contains("spread evenly over 7h");
    }

    @Test
    void entitiesThatAreWrittenAMomentApartMakeOneSample() throws IOException {
        String text = HISTORY
                + entity("a", r -> r % 7)
                + entity("b", r -> r % 5).replace(",b,", ":00.001,b,")
                + entity("c", r -> r % 3).replace(",c,", ":00.002,c,");
        assertThat(Result.of("detect", Files.writeString(folder.resolve("in"), text))
                        .out())
                .contains("over 2,016 rows");
    }

    @Test
    void aTotalThatIsResetEachWeekIsNotResetInTheNextNight() throws IOException {
        String text = "time,total\n"
                + rows(
                        168,
                        h -> h > 90 && h < 105
                                ? ""
                                : WEEK.time(h) + ","
                                        + (h < 72 ? h / 24 * 4 + (h % 24 < 9 ? 0 : 4) : h < 81 ? 0 : h < 105 ? 4 : 8));
        assertThat(Arrays.stream(hours(text, "--counter"))
                        .filter(Double::isFinite)
                        .sum())
                .isCloseTo(20, within(1e-3));
    }

    @Test
    void aLeapAcrossAGapIsSpokenOfToo() throws IOException {
        String text = "time,power\n"
                + rows(
                        168,
                        h -> WEEK.time(h) + ","
                                + (h > 50 && h < 58 ? "" : 500_000 + Math.min(h, 50) + (h > 50 ? 900 : 0)));
        assertThat(backtest(text, "--counter=power").err()).contains("spread evenly over");
    }

    @Test
    void anEntityThatOftenRestsIsMissingWhileAllOthersAreSilentToo() throws IOException {
        String text = HISTORY
                + entity("house", r -> r > 600 && r < 840 ? null : 900 + r % 2)
                + entity("car", r -> r == 0 || r == 900 ? "0" : r == 600 ? "7000" : null);
        double[] hours = hours(text, "--target=car");
        assertThat(Arrays.stream(hours, 51, 70).filter(Double::isFinite)).isEmpty();
        assertThat(Arrays.copyOfRange(hours, 70, 75)).containsOnly(7000);
        assertThat(LayoutsTest.replayIn(folder, text, "--target=car").err()).contains("outage", "19h55m");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void neitherOtherOutagesNorHourlyStatisticsHideOne(int earlierDays) throws IOException {
        String text = HISTORY
                + rows(24 * earlierDays, h -> WEEK.time(h - 24 * earlierDays) + ",house," + (900 + h % 2))
                + entity("house", r -> r % 600 >= 300 && r % 600 < 360 ? null : 900 + r % 2);
        assertThat(Arrays.stream(hours(text)).filter(Double::isNaN)).hasSize(15);
    }

    @Test
    void aDailyTotalThatIsZeroAroundAGapDidNotRise() throws IOException {
        String text = HISTORY
                + entity(
                        "sun",
                        r -> r == 616
                                ? "unavailable"
                                : r == 617 || r % 288 == 0
                                        ? "0"
                                        : r % 288 > 84 && r % 288 < 200 ? "" + (r % 288 - 84) * 0.25 : null);
        double[] hours = hours(text.replace("0.25", "0.01"), "--counter");
        assertThat(Arrays.copyOfRange(hours, 0, 7)).containsOnly(new double[] {0}, within(0.01));
        assertThat(Arrays.copyOfRange(hours, 48, 55)).containsOnly(new double[] {0}, within(0.01));
    }

    @Test
    void aTotalThatSeldomRisesStoodStillUntilTheOutage() throws IOException {
        String text = HISTORY
                + entity("a", r -> r > 600 && r < 840 ? null : 5000 + r)
                + entity("b", r -> r == 0 ? "700" : r == 840 ? "700.5" : null);
        assertThat(Arrays.copyOfRange(hours(text, "--target=a", "--minus=b", "--counter"), 0, 50))
                .containsOnly(12);
    }

    @Test
    void outagesOnMostDaysAreNoRestsUnlessTheyKeepTheirTime() throws IOException {
        String text = HISTORY + entity("house", r -> r % 384 >= 120 && r % 384 < 168 ? null : 900 + r % 2);
        assertThat(Arrays.stream(hours(text)).filter(Double::isNaN)).hasSize(20);
    }

    @Test
    void restsAtZeroHideNoOutageOfTheirDevice() throws IOException {
        String text = HISTORY
                + entity(
                                "sun",
                                r -> r >= 720 && r < 1008 || r % 288 < 96 || r % 288 > 192
                                        ? null
                                        : r % 288 == 192 ? "0" : "" + (900 + r % 2))
                        .strip();
        double[] hours = hours(text);
        assertThat(Arrays.stream(hours, 52, 76).filter(Double::isFinite)).isEmpty();
        assertThat(Arrays.copyOfRange(hours, 8, 24)).containsOnly(0);
    }
}
