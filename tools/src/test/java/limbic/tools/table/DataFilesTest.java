package limbic.tools.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import limbic.tools.cli.Limbic;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small series, written in each of the ways that exports are. */
class DataFilesTest {
    private static final int ROWS = 72;
    private static final Instant START = Instant.parse("2024-03-11T00:00:00Z");
    private static final String CLEAN = table("time,load", row -> time(row) + "," + value(row));

    @TempDir
    Path folder;

    private static Instant time(int row) {
        return START.plusSeconds(3600L * row);
    }

    private static String time(int row, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time(row).atZone(ZoneOffset.UTC));
    }

    private static double value(int row) {
        return 990.25 + row * 37 % 101;
    }

    private static String value(int row, Locale locale) {
        return String.format(locale, "%,.2f", value(row));
    }

    private static String table(String header, IntFunction<String> line) {
        return IntStream.range(0, ROWS).mapToObj(line).collect(joining("\n", header + "\n", "\n"));
    }

    private static String dated(String pattern) {
        return table("time,load", row -> time(row, pattern) + "," + value(row));
    }

    private static String line(int row) {
        return time(row) + "," + value(row);
    }

    private String replayed(byte[] bytes, Object... flags) throws IOException {
        Path in = Files.write(folder.resolve("export"), bytes);
        Path out = folder.resolve("out.csv");
        Result.of(Stream.concat(Stream.of("replay", in, "--model", "persistence", "--out", out), Stream.of(flags))
                        .toArray())
                .ok();
        return Files.readString(out);
    }

    private String replayed(String text, Object... flags) throws IOException {
        return replayed(text.getBytes(UTF_8), flags);
    }

    private Result replay(String text, Object... flags) throws IOException {
        Path in = Files.writeString(folder.resolve("export"), text);
        return Result.of(
                Stream.concat(Stream.of("replay", in), Stream.of(flags)).toArray());
    }

    @Test
    void theCleanFileIsReadAsWritten() throws IOException {
        assertThat(replayed(CLEAN)).isEqualTo(table("time,actual,h1", row -> line(row) + "," + value(row)));
    }

    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments("CR LF", CLEAN.replace("\n", "\r\n")),
                arguments("CR", CLEAN.replace("\n", "\r")),
                arguments("semicolons", CLEAN.replace(',', ';')),
                arguments("tabs", CLEAN.replace(',', '\t')),
                arguments("blanks", CLEAN.replace(",", "   ")),
                arguments("a sep= line", "sep=|\n" + CLEAN.replace(',', '|')),
                arguments("German numbers", table("time;load", row -> time(row) + ";" + value(row, Locale.GERMANY))),
                arguments("French numbers", table("time;load", row -> time(row) + ";" + value(row, Locale.FRANCE))),
                arguments(
                        "quoted thousands", table("time,load", row -> time(row) + ",\"" + value(row, Locale.US) + '"')),
                arguments("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
                arguments("empty rows", CLEAN.replace("\n", "\n\n")),
                arguments("short rows", table("time,load,note", row -> line(row) + (row % 5 == 0 ? ",read" : ""))),
                arguments("trailing separators", CLEAN.replace("\n", ",\n")),
                arguments("metadata", "Your usage\nAccount,12345\nMeter,A7\n\n" + CLEAN),
                arguments("units", CLEAN.replace("load\n", "load\nUTC,kW\n")),
                arguments("a total", CLEAN + "Total,74000.5\n"),
                arguments("no header", CLEAN.replace("time,load\n", "")),
                arguments("newest first", table("time,load", row -> line(ROWS - 1 - row))),
                arguments("blocks out of order", table("time,load", row -> line((row + 30) % ROWS))),
                arguments("repeated times", CLEAN + line(7) + "\n" + line(8) + "\n"));
    }

    static Stream<Arguments> dates() {
        return Stream.of(
                arguments("ISO with a blank", dated("yyyy-MM-dd HH:mm:ss")),
                arguments("dotted", dated("dd.MM.yyyy HH:mm")),
                arguments("day first", dated("dd/MM/yyyy HH:mm")),
                arguments("month first, 12 hours", dated("M/d/yyyy h:mm a")),
                arguments("month names", dated("d MMM yyyy HH:mm")),
                arguments("two columns", dated("yyyy-MM-dd,HH:mm").replace("time,", "date,time,")),
                arguments("epoch seconds", table("time,load", row -> time(row).getEpochSecond() + "," + value(row))),
                arguments("epoch millis", table("time,load", row -> time(row).toEpochMilli() + "," + value(row))),
                arguments(
                        "start and end",
                        table("start,end,load", row -> time(row) + "," + time(row + 1) + "," + value(row))),
                arguments(
                        "24:00",
                        table(
                                "time,load",
                                row -> time(row - 1, "yyyy-MM-dd ")
                                        + String.format(Locale.ROOT, "%02d:00,", (row + 23) % 24 + 1)
                                        + value(row))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"layouts", "dates"})
    void aVariantGivesTheCleanFilesResult(String kind, String text) throws IOException {
        assertThat(replayed(text)).as(kind).isEqualTo(replayed(CLEAN));
    }

    static Stream<Arguments> encodings() throws IOException {
        String text = CLEAN.replace("load", "Zähler €");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return Stream.of(
                arguments("UTF-8 with a mark", ("\uFEFF" + text).getBytes(UTF_8)),
                arguments("UTF-16LE with a mark", ("\uFEFF" + text).getBytes(UTF_16LE)),
                arguments("UTF-16BE with a mark", ("\uFEFF" + text).getBytes(UTF_16BE)),
                arguments("UTF-16LE", text.getBytes(UTF_16LE)),
                arguments("UTF-16BE", text.getBytes(UTF_16BE)),
                arguments("windows-1252", text.getBytes(Charset.forName("windows-1252"))),
                arguments("gzip", packed.toByteArray()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("encodings")
    void anEncodingGivesTheCleanFilesResult(String kind, byte[] bytes) throws IOException {
        assertThat(replayed(bytes, "--target", "Zähler €")).as(kind).isEqualTo(replayed(CLEAN));
    }

    @Test
    void standardInputGivesTheCleanFilesResult() throws Exception {
        Path in = Files.writeString(folder.resolve("piped"), CLEAN);
        Result piped = Result.ofProcess(
                Project.jvm(List.of(), Limbic.class, "replay", "-", "--json").redirectInput(in.toFile()));
        assertThat(piped.ok()).isEqualTo(replay(CLEAN, "--json").ok());
    }

    @ParameterizedTest
    @ValueSource(strings = {"unavailable", "unknown", "NaN", "-", ""})
    void aMissingValueIsAGapAndNeverZero(String word) throws IOException {
        assertThat(replayed(CLEAN.replace(line(9), time(9) + "," + word)))
                .contains(time(9) + ",," + value(8))
                .isEqualTo(replayed(CLEAN.replace(line(9) + "\n", "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-03-30T00:00:00Z", "2024-10-26T00:00:00Z"})
    void localTimesRunOnThroughAClockChange(Instant first) throws IOException {
        ZoneId zone = ZoneId.of("Europe/Vienna");
        IntFunction<Instant> time = row -> first.plusSeconds(3600L * row);
        String local = table("time,load", row -> time.apply(row).atZone(zone).toLocalDateTime() + "," + value(row));
        String utc = table("time,load", row -> time.apply(row) + "," + value(row));
        assertThat(replayed(local, "--zone", zone)).isEqualTo(replayed(utc, "--zone", zone));
    }

    @Test
    void homeAssistantsValuesAreWeightedByHowLongTheyHold() throws IOException {
        String export = """
                entity_id,state,last_changed
                sensor.power,100,2024-03-11T00:00:00.000Z
                sensor.power,500,2024-03-11T00:45:00.000Z
                sensor.power,7,2024-03-11T02:00:00.000Z
                sensor.other,1,2024-03-11T00:10:00.000Z
                """;
        assertThat(replayed(export, "--target", "sensor.power", "--step", "1h"))
                .contains(time(0) + ",200,", time(1) + ",500,");
    }

    @Test
    void anOpenDateOrderIsRefusedUntilAFlagSettlesIt() throws IOException {
        String text = "time,load\n01/02/2024 00:00,1\n01/02/2024 01:00,2\n01/02/2024 02:00,4\n";
        assertThat(replay(text).refusal()).contains("--date-order");
        assertThat(replayed(text, "--date-order", "dmy")).contains("2024-02-01T01:00:00Z,2");
        assertThat(replayed(text, "--date-order", "mdy")).contains("2024-01-02T01:00:00Z,2");
    }

    @Test
    void anOpenDecimalMarkIsRefusedUntilAFlagSettlesIt() throws IOException {
        String text = table("time\tload", row -> time(row) + "\t1," + (125 + row));
        assertThat(replay(text).refusal()).contains("--decimal");
        assertThat(replayed(text, "--decimal", "comma")).contains(time(0) + ",1.125,");
        assertThat(replayed(text, "--decimal", "point")).contains(time(0) + ",1125,");
    }

    @Test
    void aRunningTotalGetsAHint() throws IOException {
        assertThat(replay(table("time,kwh", row -> time(row) + "," + (5000 + 3 * row + row % 3)))
                        .err())
                .contains("--counter");
        assertThat(replay(CLEAN).err()).doesNotContain("--counter");
    }

    @Test
    void aWrongNameListsTheColumns() throws IOException {
        assertThat(replay(CLEAN, "--target", "power").refusal()).contains("no column 'power'", "load");
    }

    static Stream<Arguments> pastALimit() {
        return Stream.of(
                arguments("65,536 characters", CLEAN + "1".repeat(70_000) + "\n"),
                arguments("2,000 columns", table("time" + ",c".repeat(2100), row -> time(row) + ",1".repeat(2100))),
                arguments("give a longer --step", CLEAN + "2140-01-01T00:00:00Z,1\n"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pastALimit")
    void aFilePastALimitIsRefused(String message, String text) throws IOException {
        assertThat(replay(text, "--step", "1m").refusal()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=SUM(A1)", "+A1", "-A1", "@A1"})
    void aColumnsNameCannotBecomeAFormula(String name) throws IOException {
        String text =
                Csv.series("1h", 500, row -> row % 5 + (row < 480 ? 0 : 1000)).replace("value", name);
        assertThat(Csv.written(folder, text, "detect", "--learn", 400))
                .extracting(row -> row.get("cause"))
                .containsOnly("", "'" + name);
    }
}
