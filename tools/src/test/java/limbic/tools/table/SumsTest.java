package limbic.tools.table;

import static limbic.tools.table.LayoutsTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Csv;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of columns that were not written together. */
class SumsTest {
    private static final String TAGS = "TagName,DateTime,Value\n";

    @TempDir
    Path folder;

    private static String tag(String name, int count, int minutes, IntFunction<Object> value) {
        return IntStream.range(0, count)
                .filter(row -> value.apply(row) != null)
                .mapToObj(row -> name + "," + at(minutes * row) + "," + value.apply(row) + "\n")
                .collect(Collectors.joining());
    }

    private static String at(int minutes) {
        return Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS)
                .plusSeconds(60L * minutes)
                .toString();
    }

    private double[] replayed(String text, Object... flags) throws IOException {
        return Csv.column(Csv.written(folder, text, "replay", flags), "actual");
    }

    @ParameterizedTest
    @ValueSource(strings = {TAGS, "entity_id,last_changed,state\n"})
    void aSlowTotalsRiseIsSpreadBesideAQuickOne(String header) throws IOException {
        String text = header + tag("a", 361, 5, row -> 5000 + 10 * row) + tag("b", 31, 60, row -> 9000 + 60 * row);
        List<Map<String, String>> steps =
                Csv.written(folder, text, "replay", "--target=a", "--plus=b", "--counter", "--step=15m").stream()
                        .filter(row -> row.get("time").compareTo(at(0)) >= 0
                                && row.get("time").compareTo(at(1800)) < 0)
                        .toList();
        assertThat(Csv.column(steps, "actual")).hasSize(120).containsOnly(new double[] {45}, within(0.01));
    }

    @Test
    void aTagThatStopsIsMissingAndNotZero() throws IOException {
        double[] hours = replayed(
                TAGS + tag("a", 864, 5, row -> 100) + tag("b", 300, 5, row -> 50),
                "--target=a",
                "--plus=b",
                "--step=1h");
        assertThat(Arrays.stream(hours).filter(Double::isFinite)).hasSize(25).containsOnly(150.0);
    }

    @Test
    void aSumWithASetPointIsMissingJustWhileItsOtherTagIs() throws IOException {
        String text = TAGS
                + tag("sp", 2, 2880, row -> 2000)
                + tag("a", 576, 5, row -> row >= 120 && row < 264 ? null : 100 + row % 2)
                + tag("x", 576, 5, row -> row % 2);
        double[] hours = replayed(text, "--target=sp", "--plus=a", "--step=1h");
        assertThat(Arrays.stream(hours, 11, 22).filter(Double::isFinite)).isEmpty();
        assertThat(Arrays.copyOfRange(hours, 22, 48)).containsOnly(2100.5);
        assertThat(Csv.written(folder, text, "estimate", "--target=sp", "--plus=a", "--inputs=x"))
                .filteredOn(row -> row.get("time").compareTo(at(610)) > 0
                        && row.get("time").compareTo(at(1320)) < 0)
                .isNotEmpty()
                .allMatch(row -> row.get("actual").isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"1.2 kW, 300", "1.2, 300 W", "1.2, 300"})
    void aHeadersUnitCountsInASum(String first, String second) throws IOException {
        String text = IntStream.range(0, 30)
                .mapToObj(row -> at(60 * row) + "," + first + "," + second)
                .collect(Collectors.joining("\n", "time,A (kW),C (W)\n", "\n"));
        assertThat(replayed(text, "--target=A (kW)", "--plus=C (W)")).containsOnly(1.5);
    }

    private static String channel(String suffix, String unit, int minutes, double value, int... days) {
        return "200,N1,E1E2,1," + suffix + ",,1," + unit + "," + minutes + ",\n"
                + IntStream.of(days)
                        .mapToObj(day -> "300,202501" + day + ("," + value).repeat(1440 / minutes) + ",A\n")
                        .collect(Collectors.joining());
    }

    /** In each, a is 1 and b is 0.4 in a's unit and for a's interval. */
    static Stream<String> aSumIsInItsFirstTermsUnitAndInterval() {
        String a = channel("a", "kWh", 30, 1, 13, 14);
        String times = rows(48, h -> "," + at(60 * h)).replace("\n", "");
        return Stream.of(
                a + channel("b", "WH", 30, 400, 13, 14),
                a + channel("b", "kWh", 15, 0.2, 13, 14),
                a + channel("b", "kWh", 60, 0.8, 13, 14),
                channel("a", "kWh", 30, 1, 13) + channel("a", "Wh", 15, 500, 14) + channel("b", "kWh", 30, 0.4, 13, 14),
                "entity_id,unit" + times + "\na,kWh" + ",1".repeat(48) + "\nb,Wh" + ",400".repeat(48),
                "TagName,DateTime,Value,Unit\n" + tag("a", 96, 15, row -> "1,kW") + tag("b", 24, 60, row -> "400,W"),
                "entity_id,last_changed,state,unit_of_measurement\n" + tag("a", 96, 15, row -> "1,kW")
                        + tag("b", 24, 60, row -> "400,W"),
                "time,a,b\n,kWh,Wh\n" + rows(96, q -> at(15 * q) + ",1,400"),
                "time,a_kwh,b_wh\n" + rows(96, q -> at(15 * q) + ",1,400"),
                "time,a,b\n" + rows(96, q -> at(15 * q) + ",1," + (q % 3 == 0 ? "0.4" : "")),
                "time,a (kWh),b (kWh)\n" + rows(192, q -> at(15 * q) + (q % 4 == 0 ? ",1" : ",") + ",0.1"),
                "time,a,unit,b,unit\n" + rows(96, q -> at(15 * q) + ",1,kW,400,W"),
                "time,a,unit,time,b,unit\n"
                        + rows(96, h -> at(60 * h) + ",1,kWh," + (h < 4 ? at(1440 * h) + ",9600,Wh" : ",,")),
                "time,a,time,b\n" + rows(96, q -> at(15 * q) + ",1," + (q < 24 ? at(60 * q) + ",0.4" : ",")),
                "time,a (kWh),time,b (kWh)\n"
                        + rows(96, q -> at(15 * q) + ",1," + (q < 24 ? at(60 * q) + ",1.6" : ",")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource
    void aSumIsInItsFirstTermsUnitAndInterval(String text) throws IOException {
        String first = text.contains("a (kWh)") ? "a (kWh)" : text.contains("a_kwh") ? "a_kwh" : "a";
        assertThat(replayed(text, "--target", first, "--plus=b"))
                .hasSizeGreaterThan(40)
                .containsOnly(new double[] {1.4}, within(1e-6));
    }

    @Test
    void termsWithoutUnitsAtDifferentIntervalsAreSaidToBeTakenAsRates() throws IOException {
        String text = "time,a,time,b\n" + rows(96, q -> at(15 * q) + ",1," + (q < 24 ? at(60 * q) + ",4" : ","));
        assertThat(LayoutsTest.replayIn(folder, text, "--target=a", "--plus=b").err())
                .contains("15m", "1h", "as rates");
    }

    @Test
    void unitsInRowsThatCannotBeAddedAreRefused() throws IOException {
        String text =
                "TagName,DateTime,Value,Unit\n" + tag("a", 96, 15, row -> "1,kWh") + tag("b", 96, 15, row -> "4,EUR");
        assertThat(LayoutsTest.replayIn(folder, text, "--target=a", "--plus=b").refusal())
                .contains("cannot be added");
    }

    @ParameterizedTest
    @CsvSource({"--minus=b, --counter, 6", "--plus=b, --counter, 14", "--plus=b, --net, 14"})
    void eachTotalOfASumHasItsOwnResets(String term, String counter, double expected) throws IOException {
        String text = TAGS + tag("a", 96, 60, h -> 5000 + 10 * h) + tag("b", 96, 60, h -> 4 * (h % 24));
        assertThat(Arrays.stream(replayed(text, "--target=a", term, counter))
                        .filter(Double::isFinite)
                        .toArray())
                .hasSize(92)
                .containsOnly(new double[] {expected}, within(1e-4));
    }

    @Test
    void eachTagIsMovedBackByItsOwnPeriod() throws IOException {
        String text =
                TAGS + tag("a", 289, 5, row -> row == 0 ? null : 1) + tag("b", 25, 60, h -> h == 0 ? null : h - 1);
        assertThat(replayed(text, "--target=a", "--plus=b", "--stamps=end", "--step=1h"))
                .containsExactly(IntStream.rangeClosed(1, 24).asDoubleStream().toArray());
    }

    @Test
    void anAmountAndARateAreNotAdded() throws IOException {
        String text = "time,house (kWh),car (W)\n" + rows(96, q -> at(15 * q) + ",0.25,400");
        assertThat(LayoutsTest.replayIn(folder, text, "--target=house", "--plus=car")
                        .refusal())
                .contains("kWh", "W, which cannot be added");
    }

    @Test
    void totalsMayTakeTurns() throws IOException {
        String text = "time,a,b\n"
                + rows(
                        97,
                        h -> at(60 * h)
                                + (h % 24 < 12
                                        ? "," + (900 + h / 24 * 12 + h % 24) + ","
                                        : ",," + (500 + h / 24 * 12 + h % 24 - 12)));
        assertThat(Arrays.copyOfRange(replayed(text, "--target=a", "--plus=b", "--counter"), 12, 96))
                .containsOnly(new double[] {1}, within(1e-6));
    }

    @Test
    void aTotalStandsStillWhileTheLoggerRunsUpToAnOutage() throws IOException {
        String text = "entity_id,last_changed,state\n"
                + tag("a", 864, 5, row -> row > 480 && row < 600 ? null : 5000 + row)
                + tag(
                        "b",
                        864,
                        5,
                        row -> row < 30 ? Integer.valueOf(100 + row) : row == 600 ? Integer.valueOf(200) : null);
        assertThat(Arrays.copyOfRange(replayed(text, "--target=a", "--minus=b", "--counter", "--step=1h"), 3, 40))
                .containsOnly(new double[] {12}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"load (A), load (B)", "import day, export (kWh)"})
    void aNameThatOnlyLooksLikeAUnitIsNoReasonToRefuse(String first, String second) throws IOException {
        String text = "time," + first + "," + second + "\n" + rows(48, h -> at(60 * h) + ",1,2");
        assertThat(replayed(text, "--target", first, "--plus", second)).containsOnly(3);
    }

    @Test
    void aTermWithoutAnyNumberIsRefused() throws IOException {
        String text = "time,a,b\n" + rows(48, h -> at(60 * h) + ",1,n/a");
        assertThat(LayoutsTest.replayIn(folder, text, "--target=a", "--plus=b").refusal())
                .contains("'b'", "no numbers");
    }

    @Test
    void aFewDailyAmountsSetTheStepsOfTheirSum() throws IOException {
        String text = "time,a (kWh),time,b (kWh)\n"
                + rows(96, h -> (h < 4 ? at(1440 * h) + ",10," : ",,") + at(60 * h) + ",0.5");
        assertThat(replayed(text, "--target=a (kWh)", "--plus=b")).containsExactly(22, 22, 22, 22);
    }

    @Test
    void oneLongHoleInATermIsAnOutage() throws IOException {
        String text = "time,a,b\n" + rows(100, h -> at(60 * h) + ",1," + (h >= 20 && h < 80 ? "" : "2"));
        assertThat(Arrays.stream(replayed(text, "--target=a", "--plus=b")).filter(Double::isFinite))
                .hasSize(40)
                .containsOnly(3.0);
    }
}
