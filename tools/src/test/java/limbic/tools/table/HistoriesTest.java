package limbic.tools.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static limbic.tools.table.LayoutsTest.WEEK;
import static limbic.tools.table.LayoutsTest.replayIn;
import static limbic.tools.table.LayoutsTest.rows;
import static limbic.tools.table.LayoutsTest.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a row means: when its value held, in which unit, and whether it is a reading at all. */
class HistoriesTest {
    @TempDir
    Path folder;

    private List<String> actuals(String text, String... flags) throws IOException {
        return LayoutsTest.actuals(
                folder,
                text.getBytes(UTF_8),
                Stream.of(flags).filter(flag -> !flag.isEmpty()).toList());
    }

    private static double valueAt(List<String> actuals, int hour) {
        return actuals.stream()
                .filter(line -> line.startsWith(WEEK.time(hour) + ":00Z,"))
                .mapToDouble(line -> line.endsWith(",") ? Double.NaN : Double.parseDouble(line.split(",")[1]))
                .findFirst()
                .orElseThrow();
    }

    private static String block(String meter, IntFunction<Long> value) {
        return "<entry><link rel='up' href='%s/IntervalBlock'/><content><e:IntervalBlock>".formatted(meter)
                + rows(
                        168,
                        h -> "<e:IntervalReading><e:timePeriod><e:duration>3600</e:duration><e:start>"
                                + WEEK.time(h).toEpochSecond(ZoneOffset.UTC) + "</e:start></e:timePeriod><e:value>"
                                + value.apply(h) + "</e:value></e:IntervalReading>")
                + "</e:IntervalBlock></content></entry>";
    }

    private static String meter(String meter, int flow, int power) {
        return """
                <entry><link rel='self' href='%1$s'/><link rel='related' href='%1$s/IntervalBlock'/>
                <link rel='related' href='type/%1$s'/><content><e:MeterReading/></content></entry>
                <entry><link rel='self' href='type/%1$s'/><content><e:ReadingType><e:uom>72</e:uom>
                <e:flowDirection>%2$d</e:flowDirection><e:powerOfTenMultiplier>%3$d</e:powerOfTenMultiplier>
                </e:ReadingType></content></entry>""".formatted(meter, flow, power);
    }

    private static String feed(String entries) {
        return "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:e='http://naesb.org/espi'>" + entries + "</feed>";
    }

    static Stream<Arguments> sameWeek() {
        IntFunction<String> byEnds = h -> WEEK.time(h + 1) + ";" + WEEK.value(h);
        IntFunction<String> backwards = r -> (r % 24 == 0 ? WEEK.time(167 - r).toLocalDate() + ";\n" : "")
                + WEEK.time(168 - r).toLocalTime() + ":00;" + WEEK.value(167 - r);
        IntFunction<String> inUnits = h -> WEEK.value(h) > 250 ? WEEK.value(h) / 1000 + " kW" : WEEK.value(h) + " W";
        String delivered = block("a", h -> Math.round(1000 * WEEK.value(h)));
        return Stream.of(
                arguments("Interval End;kWh\n" + rows(168, byEnds), ""),
                arguments("Horodate;Valeur\n" + rows(168, byEnds), ""),
                arguments("time;kWh\n" + rows(168, byEnds), "--stamps=end"),
                arguments("End;kWh\n" + rows(168, h -> WEEK.time(h) + ";" + WEEK.value(h)), "--stamps=start"),
                arguments("Date et heure de relève par le distributeur;W\n" + rows(168, backwards), ""),
                arguments("time,power\n" + rows(168, h -> WEEK.time(h) + "," + inUnits.apply(h)), ""),
                arguments(
                        "DateTime,TagName,Value\n"
                                + rows(168, h -> WEEK.time(h) + ",A,1\n" + WEEK.time(h) + ",B," + WEEK.value(h)),
                        "--target=B"),
                arguments(feed(meter("a", 1, -3) + delivered), ""),
                arguments(feed(meter("a", 1, -3) + delivered), "--stamps=end"),
                arguments(
                        feed(meter("a", 1, -3) + meter("b", 19, 0) + delivered + block("b", h -> 7L)),
                        "--target=delivered"),
                arguments(
                        feed(meter("a", 1, -3) + meter("b", 1, 0) + delivered + block("b", h -> 7L)),
                        "--target=delivered Wh"),
                arguments(
                        "time,a,Quality,b,Quality\n"
                                + rows(168, h -> WEEK.time(h) + ",0,Bad," + WEEK.value(h) + ",Good"),
                        "--target=b"),
                arguments(
                        "time,Quality,a,Quality,b\n"
                                + rows(168, h -> WEEK.time(h) + ",Good," + WEEK.value(h) + ",Bad,0"),
                        "--target=a"),
                arguments("time,delay\n" + rows(168, h -> WEEK.time(h) + "," + WEEK.value(h) + " ms"), ""),
                arguments(
                        "time,v\n"
                                + rows(
                                        168,
                                        h -> WEEK.time(h) + ","
                                                + inUnits.apply(h)
                                                        .replace(" kW", " K")
                                                        .replace(" W", "")),
                        ""));
    }

    @ParameterizedTest(name = "{index} {1}")
    @MethodSource
    void sameWeek(String text, String flag) throws IOException {
        assertThat(actuals(text, flag)).isEqualTo(truth(WEEK));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,TagName,Value,Quality   | T,4,Good | T,0,Bad
            time,Tag,Value,Status        | T,4,Good | T,0,BadNotConnected
            time,Tag,Value,Quality       | T,4,192  | T,0,24
            time,VarName,Value,Validity  | T,4,1    | $RT_OFF$,0,2
            time,VarName,Value,Validity  | T,4,1    | T,0,0
            time,Value,Value quality     | 4,Good   | 0,Bad
            time,Value                   | 4        | -9999
            time,Value                   | 4        | -999.9
            time,Value                   | 4        | 65535
            """)
    void whatIsNoReadingIsMissingAndCounted(String header, String good, String bad) throws IOException {
        String text = header + "\n" + rows(168, h -> WEEK.time(h) + "," + (h % 50 == 49 ? bad : good));
        List<String> read = actuals(text);
        assertThat(valueAt(read, 48)).isEqualTo(4);
        assertThat(valueAt(read, 49)).isNaN();
        assertThat(replayIn(folder, text).err()).contains("Skipped 3 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-999", "(999)", "999-", "-0.999 kW"})
    void aReadingAmongItsLikeIsNoCode(String cell) throws IOException {
        String text = "time,v\n" + rows(168, h -> WEEK.time(h) + "," + (h == 9 ? cell : 20 * h - 1500 + " W"));
        assertThat(valueAt(actuals(text), 9)).isEqualTo(-999);
    }

    @ParameterizedTest
    @CsvSource({"900 KiB, 1.5 MiB, 1536", "900 B, 1.5 kB, 1500", "40 s, 1.5 mins, 90", "40 min, 1.5 hours, 90"})
    void sizesAndDurationsAreConvertedToo(String usual, String larger, double expected) throws IOException {
        String text = "time,v\n" + rows(168, h -> WEEK.time(h) + "," + (h == 9 ? larger : usual));
        assertThat(valueAt(actuals(text), 9)).isEqualTo(expected);
    }

    @Test
    void unitsThatCannotBeConvertedAreRefused() throws IOException {
        String text = "time,v\n" + rows(168, h -> WEEK.time(h) + "," + h + (h < 99 ? " W" : " kWh"));
        assertThat(replayIn(folder, text).refusal()).contains("line 101", "'99 kWh'");
    }

    @Test
    void xmlCannotPullInAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), meter("a", 1, 0) + block("a", h -> 7L));
        String text = "<!DOCTYPE feed [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>" + feed("&x;");
        assertThat(replayIn(folder, text).refusal()).contains("Green Button");
    }

    /** 3 is used from 18:00 to 19:00 on the second day. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,total            | 60 | 0   | ''
            time,total            | 60 | 10  | ''
            time,total            | 60 | -10 | ''
            time,total            | 15 | 0   | ''
            Interval End,total    | 15 | 0   | ''
            last_changed,state,entity_id | 60 | 10 | ,sensor.total
            """)
    void aRiseBelongsToTheTimeBeforeItsReading(String header, int minutes, int lateSeconds, String rest)
            throws IOException {
        String text = header + "\n"
                + rows(168 * 60 / minutes, r -> {
                    double hours = r * minutes / 60.0;
                    return WEEK.time(0).plusSeconds(60L * r * minutes + lateSeconds) + ","
                            + (5000 + hours / 2 + 2.5 * Math.max(0, Math.min(1, hours - 42))) + rest;
                });
        List<String> read = actuals(text, "--counter", "--step=1h");
        assertThat(IntStream.of(41, 42, 43).mapToDouble(h -> valueAt(read, h)).toArray())
                .containsExactly(new double[] {0.5, 3, 0.5}, within(1e-3 + 2.5 * Math.abs(lateSeconds) / 3600));
    }

    @Test
    void aBurstAsLargeAsYesterdaysUseIsCountedOnADailyTotal() throws IOException {
        String text = "time,total\n"
                + rows(168, h -> WEEK.time(h) + "," + (h % 24 + 1 + (h >= 107 && h < 120 ? 25 : 0)) / 10.0);
        List<String> read = actuals(text, "--counter");
        assertThat(IntStream.range(96, 118).mapToDouble(h -> valueAt(read, h)).sum())
                .isCloseTo(2.2 + 2.5, within(1e-3));
    }

    /** 2,000 for five minutes of each hour, in so many rows, and 200 for the rest in one. */
    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void aHistoryOfChangesIsWeightedByTimeAndAnOutageStaysOne(int busyRows) throws IOException {
        String text = "time,W\n"
                + rows(
                        168,
                        h -> h >= 100 && h < 130
                                ? ""
                                : rows(busyRows, r -> WEEK.time(h).plusSeconds(10L * r) + ",2000")
                                        + WEEK.time(h).plusMinutes(5) + ",200");
        List<String> read = actuals(text, "--step=1h");
        assertThat(valueAt(read, 30)).isCloseTo(350, within(0.01));
        assertThat(valueAt(read, 115)).isNaN();
    }

    @Test
    void aLoggerThatStopsHoldsNoValue() throws IOException {
        String text = "time,VarName,VarValue\n"
                + rows(
                        168,
                        h -> h > 50 && h < 53
                                ? ""
                                : WEEK.time(h) + ",T,1\n" + WEEK.time(h).plusMinutes(5)
                                        + (h == 50 ? ",$RT_OFF$,0" : ",T,2"));
        List<String> read = actuals(text, "--step=1h", "--target=T");
        assertThat(valueAt(read, 50)).isEqualTo(1);
        assertThat(valueAt(read, 51)).isNaN();
    }

    @Test
    void aDayThatEndsAtMidnightIsTheDayBefore() throws IOException {
        String text = "Period End,kWh\n" + rows(30, d -> WEEK.time(24 * d + 24) + "," + d % 7);
        assertThat(valueAt(actuals(text), 72)).isEqualTo(3);
    }

    @Test
    void aCodeMayLieBelowTheReadings() throws IOException {
        String text = "time,v\n" + rows(168, h -> WEEK.time(h) + "," + (h == 9 ? 65_535 : 500_000 + h % 5));
        assertThat(valueAt(actuals(text), 9)).isNaN();
    }

    @Test
    void detectWatchesEveryTag() throws IOException {
        String text = "DateTime,TagName,Value\n"
                + rows(168, h -> WEEK.time(h) + ",A," + h % 3 + "\n" + WEEK.time(h) + ",B," + WEEK.value(h));
        assertThat(Result.of("detect", Files.writeString(folder.resolve("in"), text))
                        .out())
                .contains("Watched 2 columns over 168 rows");
    }
}
