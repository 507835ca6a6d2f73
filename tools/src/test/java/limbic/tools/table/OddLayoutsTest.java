package limbic.tools.table;

import static limbic.tools.table.Export.across;
import static limbic.tools.table.LayoutsTest.WEEK;
import static limbic.tools.table.LayoutsTest.actuals;
import static limbic.tools.table.LayoutsTest.replayIn;
import static limbic.tools.table.LayoutsTest.rows;
import static limbic.tools.table.LayoutsTest.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that are easily taken for something else. */
class OddLayoutsTest {
    @TempDir
    Path folder;

    private static String day(int hour) {
        return LocalDate.of(2025, 1, 13).plusDays(hour / 24).toString();
    }

    private static String clock(int hour) {
        return "%02d:00".formatted(hour % 24);
    }

    static Stream<Arguments> oddLayouts() {
        IntFunction<Object> v = WEEK::value;
        IntFunction<String> plain = h -> day(h) + " " + clock(h) + "," + v.apply(h);
        IntFunction<String> ahead = h -> day(h + 2) + " " + clock(h + 2) + "," + v.apply(h);
        String days = "Date" + across(24, OddLayoutsTest::clock) + "\n";
        return Stream.of(
                arguments("HourUTC,v\n" + rows(168, plain), "--zone=Asia/Tokyo"),
                arguments("Time (UTC + 2),v\n" + rows(168, ahead), ""),
                arguments("Time (Etc/GMT-2),v\n" + rows(168, ahead), ""),
                arguments("Time (UTC+01:00) Berlin,v\n" + rows(168, ahead), "--zone=Europe/Athens"),
                arguments(
                        "Date,Time,v\n"
                                + rows(168, h -> (h % 24 == 0 ? day(h) : "") + "," + clock(h) + "," + v.apply(h)),
                        ""),
                arguments(
                        "Time,v\n" + rows(168, h -> (h % 24 == 0 ? day(h) + ",\n" : "") + clock(h) + "," + v.apply(h)),
                        ""),
                arguments(
                        "Gas day,Time,v\n" + rows(168, h -> day(h) + "," + clock(h + 2) + "," + v.apply(h)),
                        "--zone=Europe/Athens"),
                arguments(
                        "Time" + across(7, d -> day(24 * d)) + "\n"
                                + rows(24, h -> clock(h) + across(7, d -> "" + v.apply(24 * d + h))),
                        ""),
                arguments(
                        "Date" + across(24, h -> "Out " + clock(h) + ",In " + clock(h)) + "\n"
                                + rows(7, d -> day(24 * d) + across(24, h -> "0," + v.apply(24 * d + h))),
                        "--where=quantity=In"),
                arguments(
                        days
                                + rows(7, d -> day(24 * d) + across(24, h -> "0"))
                                + days
                                + rows(7, d -> day(24 * d) + across(24, h -> "" + v.apply(24 * d + h))),
                        "--where=part=table 2"),
                arguments(
                        "a,Time,b,Time\n"
                                + rows(
                                        168,
                                        h -> "1," + day(h + 500) + " " + clock(h) + "," + v.apply(h) + "," + day(h)
                                                + " " + clock(h)),
                        "--target=b"),
                arguments(
                        "time,v,kind\n"
                                + rows(
                                        168,
                                        h -> plain.apply(h) + ",hour"
                                                + (h % 24 == 23 ? "\n" + day(h) + " 23:59,999,Daily total" : "")),
                        ""),
                arguments(
                        "time,v,phase\n"
                                + rows(
                                        168,
                                        h -> plain.apply(h) + ",Total"
                                                + rows(12, p -> "\n" + day(h) + " " + clock(h) + ",0,L" + p)
                                                        .stripTrailing()),
                        "--where=phase=Total"));
    }

    @ParameterizedTest
    @MethodSource("oddLayouts")
    void anOddLayoutGivesTheSameValuesBack(String text, String flag) throws IOException {
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), flag.isEmpty() ? List.of() : List.of(flag)))
                .isEqualTo(truth(WEEK));
    }

    @Test
    void seriesThatNeverShareATimeOrHaveManyOrOddLabelsAreRefusedToo() throws IOException {
        assertThat(replayIn(
                                folder,
                                "time,sensor,v\n"
                                        + rows(
                                                48,
                                                h -> day(h) + " " + clock(h) + ":00,power,900\n" + day(h) + " "
                                                        + clock(h) + ":02,volts,230"))
                        .refusal())
                .contains("--where sensor=power");
        assertThat(replayIn(
                                folder,
                                "time,who,v\n" + rows(700, r -> WEEK.time(r % 10) + ",MAC" + (100 + r / 10) + "," + r))
                        .refusal())
                .contains("--where who=MAC100");
        assertThat(replayIn(
                                folder,
                                "time,Register,v\n" + rows(48, r -> WEEK.time(r / 2) + "," + (1 + r % 2) + ".8," + r),
                                "--target=v")
                        .refusal())
                .contains("--where Register=1");
        assertThat(replayIn(
                                folder,
                                "Date,Apartment,v\n" + rows(240, r -> day(r) + "," + (1 + r % 24) + "," + r),
                                "--target=v")
                        .refusal())
                .contains("'Apartment'");
    }

    @Test
    void whatChangesTheMeaningOfARowIsSaid() throws IOException {
        assertThat(replayIn(folder, "time,v\n" + rows(96, r -> WEEK.time(r < 48 ? 2 * r : r + 48) + "," + r % 5))
                        .err())
                .contains("the rows are 2h apart, and from 2025-01-17T00:00:00Z they are 1h apart");
        assertThat(replayIn(folder, "Interval End,v\n" + rows(48, h -> WEEK.time(h) + "," + h % 5))
                        .err())
                .contains("moved to the start");
    }

    @Test
    void anHourMayBeDividedAndAChannelMayChangeItsUnitAndInterval() throws IOException {
        assertThat(replayIn(
                                folder,
                                "Date,Hour,Interval,v\n"
                                        + rows(
                                                192,
                                                q -> day(q / 4) + "," + (1 + q / 4 % 24) + "," + (1 + q % 4) + ","
                                                        + q % 7))
                        .number("steps"))
                .isEqualTo(192);
        String text = "200,6001,E1,1,E1,N1,M1,kWh,30,\n300,20250113" + across(48, i -> "0.6")
                + ",A\n200,6001,E1,1,E1,N1,M1,Wh,5,\n300,20250114" + across(288, i -> "100") + ",A\n";
        assertThat(replayIn(folder, text).number("input", "mean")).isCloseTo(0.6, within(1e-9));
    }

    @Test
    void anExtraColumnHoldsTheHourThatComesTwice() throws IOException {
        String text = "Date,1,2,3A,3B" + across(21, h -> "" + (h + 4)) + "\n"
                + rows(3, d -> "2024-10-2" + (6 + d) + ",1,1,1," + (d == 1 ? "1" : "") + across(21, h -> "1"));
        Result result = replayIn(folder, text, "--zone=Europe/Oslo");
        assertThat(List.of(result.number("steps"), result.number("input", "readings")))
                .containsOnly(73.0);
    }

    @Test
    void anOutageOfOneTermIsNoZeroAlthoughAnotherIsOftenEmpty() throws IOException {
        String text = "time,in,out\n"
                + rows(168, h -> WEEK.time(h) + "," + (h == 12 ? "" : "5") + "," + (h % 24 == 12 ? "1" : ""));
        assertThat(replayIn(folder, text, "--target=in", "--minus=out").number("input", "readings"))
                .isEqualTo(167);
    }
}
