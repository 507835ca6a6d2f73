package limbic.tools.table;

import static limbic.tools.table.Export.across;
import static limbic.tools.table.LayoutsTest.WEEK;
import static limbic.tools.table.LayoutsTest.actuals;
import static limbic.tools.table.LayoutsTest.replayIn;
import static limbic.tools.table.LayoutsTest.rows;
import static limbic.tools.table.LayoutsTest.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for one layout holds for each, whether a row or a heading gives the time and the series. */
class HeadingsTest {
    @TempDir
    Path folder;

    private static String day(int day) {
        return WEEK.firstDay().plusDays(day).toString();
    }

    private static String clock(int hour) {
        return "%02d:00".formatted(hour);
    }

    private static String dayColumns(String name, int first, int days, int late) {
        return name + across(days, d -> day(first + d)) + "\n"
                + rows(24, h -> clock(h + late) + across(days, d -> WEEK.value(24 * (first + d) + h)));
    }

    static Stream<Arguments> sameWeek() {
        return Stream.of(
                arguments(
                        dayColumns("Time", 0, 4, 0) + "\n" + dayColumns("Time", 4, 2, 0) + dayColumns("Time", 6, 1, 0),
                        "--zone=UTC"),
                arguments(dayColumns("Hour ending", 0, 7, 1), "--zone=UTC"),
                arguments(dayColumns("Time", 0, 7, 1), "--stamps=end"),
                arguments(
                        "name" + across(168, h -> WEEK.time(h + 1)) + "\nhouse" + across(168, WEEK::value),
                        "--stamps=end"),
                arguments(
                        "Date" + across(24, h -> clock(h + 1)) + "\n"
                                + rows(7, d -> day(d) + across(24, h -> WEEK.value(24 * d + h))),
                        "--stamps=end"),
                arguments(
                        "Date" + across(24, HeadingsTest::clock) + ",Peak time\n"
                                + rows(7, d -> day(d) + across(24, h -> WEEK.value(24 * d + h)) + "," + clock(d)),
                        "--zone=UTC"),
                arguments(
                        "Date" + across(24, h -> h + 1) + ",Peak time\n"
                                + rows(7, d -> day(d) + across(24, h -> WEEK.value(24 * d + h)) + "," + clock(d)),
                        "--zone=UTC"));
    }

    @ParameterizedTest(name = "{index} {1}")
    @MethodSource
    void sameWeek(String text, String flag) throws IOException {
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of(flag)))
                .isEqualTo(truth(WEEK));
    }

    @ParameterizedTest
    @CsvSource({"0, --stamps=end, 2025-01-12T23:00:00Z", "1, --stamps=start, 2025-01-13T01:00:00Z"})
    void theUserSettlesWhatTheHeadingsOfADayMean(int late, String flag, String first) throws IOException {
        String text = "Date" + across(24, h -> clock(h + late)) + "\n" + rows(7, d -> day(d) + across(24, h -> h));
        Result result = replayIn(folder, text, flag);
        assertThat(result.json("input", "first")).isEqualTo(first);
        assertThat(result.number("steps")).isEqualTo(168);
    }

    @Test
    void oneTagOfTwoDevicesIsRefusedAlthoughTheyNeverShareATime() throws IOException {
        String text = "time,device,tag,value\n"
                + rows(
                        48,
                        h -> WEEK.time(h) + ",pump,amps,9\n" + WEEK.time(h) + ":20,fan,amps,2\n" + WEEK.time(h)
                                + ",pump,bar,3");
        assertThat(replayIn(folder, text, "--target=amps").refusal()).contains("--where device=pump");
    }

    @Test
    void aChangeOfUnitIsRefusedInATableBesideAnotherToo() throws IOException {
        String text = "time,a,unit,time,b\n"
                + rows(48, h -> WEEK.time(h) + (h < 24 ? ",900,W," : ",0.9,kW,") + WEEK.time(h) + ",1");
        assertThat(replayIn(folder, text, "--target=a").refusal()).contains("--where unit=kW");
    }

    @Test
    void aNumberedRowBelowAShortTableIsNoRowOfIt() throws IOException {
        String text = "n,time,a,time,b\n"
                + rows(168, h -> h + (h < 24 ? "," + WEEK.time(h) + ",1," : ",,,") + WEEK.time(h) + ",2");
        assertThat(replayIn(folder, text, "--target=a").number("input", "readings"))
                .isEqualTo(24);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "value"})
    void seriesUnderTimesAreNeverStrungTogether(String time) throws IOException {
        String text =
                "name" + across(48, WEEK::time) + "\na" + across(48, h -> 40_000) + "\nb" + across(48, h -> 40_001);
        assertThat(replayIn(folder, text, "--time", time).refusal()).contains("--time");
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "'', 0", "HE, 1"})
    void theRowsUnderDaysMayBeNumbered(String prefix, int first) throws IOException {
        String text = "Hour" + across(7, HeadingsTest::day) + "\n"
                + rows(24, h -> prefix + (h + first) + across(7, d -> WEEK.value(24 * d + h)));
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of()))
                .isEqualTo(truth(WEEK));
    }

    @Test
    void aRowUnderDaysMayHoldTheHourThatComesTwice() throws IOException {
        String text = "Time,2024-10-26,2024-10-27,2024-10-28\n"
                + rows(25, r -> r == 3 ? "02:00,,3," : clock(r < 3 ? r : r - 1) + ",0," + r + ",0");
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--zone=Europe/Berlin")))
                .contains("2024-10-27T00:00:00Z,2", "2024-10-27T01:00:00Z,3", "2024-10-27T02:00:00Z,4");
    }

    @Test
    void numberedFlatsAreNoHours() throws IOException {
        String text = "Flat" + across(7, HeadingsTest::day) + "\n" + rows(24, flat -> flat + 1 + across(7, d -> 5));
        assertThat(replayIn(folder, text).refusal()).contains("--target");
    }

    @Test
    void aBlockOfDaysCanBeChosen() throws IOException {
        String text = "Export\nTime" + across(7, HeadingsTest::day) + "\n"
                + rows(24, h -> clock(h) + across(7, d -> 900)) + "Import\n" + dayColumns("Time", 0, 7, 0);
        assertThat(replayIn(folder, text).refusal()).contains("part=table 2");
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--where=part=table 2")))
                .isEqualTo(truth(WEEK));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTwentyFifthHourThatIsPaddedIsNone(boolean down) throws IOException {
        String text = down
                ? "Hour" + across(7, HeadingsTest::day) + "\n"
                        + rows(25, h -> h + 1 + across(7, d -> h < 24 ? WEEK.value(24 * d + h) : 0))
                : "Date" + across(25, h -> h + 1) + "\n"
                        + rows(7, d -> day(d) + across(24, h -> WEEK.value(24 * d + h)) + ",0");
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of()))
                .isEqualTo(truth(WEEK));
    }

    /** The period that ends as the clocks go back is stamped by the clock after that, or before. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anEndMayBeStampedByEitherClock(int early) throws IOException {
        ZonedDateTime first = LocalDate.of(2024, 10, 27).atStartOfDay(ZoneId.of("Europe/Berlin"));
        String text = "End,kWh\n"
                + rows(
                        100,
                        q -> first.plusMinutes(15L * q + 15 - early)
                                        .toLocalDateTime()
                                        .plusMinutes(early) + "," + q);
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--zone=Europe/Berlin")))
                .isEqualTo(rows(100, q -> first.plusMinutes(15L * q).toInstant() + "," + q)
                        .lines()
                        .toList());
    }
}
