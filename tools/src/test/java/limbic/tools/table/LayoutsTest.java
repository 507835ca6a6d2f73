package limbic.tools.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import limbic.tools.cli.Limbic;
import limbic.tools.show.CsvOutput;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that hold more than one series, or hold it in another shape than a row for each time. */
class LayoutsTest {
    static final Export WEEK = new Export(LocalDate.of(2025, 1, 13), 7, 1);

    @TempDir
    Path folder;

    static List<String> actuals(Path folder, byte[] bytes, List<String> flags) throws IOException {
        Path out = folder.resolve("out.csv");
        Object[] first = {"replay", Files.write(folder.resolve("in"), bytes), "--model=persistence", "--out", out};
        Result.of(Stream.concat(Stream.of(first), flags.stream()).toArray()).ok();
        return Files.readAllLines(out).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> OffsetDateTime.parse(cells[0]).toInstant() + "," + cells[1])
                .toList();
    }

    static List<String> truth(Export export) {
        return IntStream.range(0, export.hours())
                .mapToObj(hour -> export.time(hour) + ":00Z," + CsvOutput.number(export.value(hour)))
                .toList();
    }

    private Result replay(String text, String... flags) throws IOException {
        return replayIn(folder, text, flags);
    }

    static Result replayIn(Path folder, String text, String... flags) throws IOException {
        Path in = Files.writeString(folder.resolve("in"), text);
        return Result.of(Stream.concat(Stream.of("replay", in, "--model=persistence", "--json"), Stream.of(flags))
                .toArray());
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    @Property(seed = "1", tries = 25)
    void everyLayoutGivesTheSameValuesBack(
            @ForAll @IntRange(max = 9000) int firstDay,
            @ForAll @IntRange(min = 3, max = 30) int days,
            @ForAll long seed)
            throws IOException {
        Export export = new Export(LocalDate.of(2005, 1, 1).plusDays(firstDay), days, seed);
        Path own = Files.createDirectories(Project.ROOT.resolve("test-rigs/target/layouts"));
        for (Map.Entry<String, Export.Written> layout : export.layouts().entrySet()) {
            assertThat(actuals(own, layout.getValue().bytes(), layout.getValue().flags()))
                    .as(layout.getKey())
                    .isEqualTo(truth(export));
        }
    }

    /** The first of each pair of labels is the series by day, and the second by night. A shell reads the advice. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Offtake Day | Offtake Night | Injection Day | Injection Night
            Peak import | Night import  | Peak export   | Night export
            kW          | kW            | kWh           | kWh
            1           | 1             | 10            | 10
            ""          | ""            | Solar         | Solar
            it's $(in)  | it's $(in)    | out           | out
            """)
    void followingTheAdviceForMixedSeriesGivesTheWholeOfOne(
            String day, String night, String otherDay, String otherNight) throws Exception {
        String text = "time,the kind,used\n"
                + rows(
                        WEEK.hours(),
                        h -> WEEK.time(h) + "," + (h % 24 < 7 ? night : day) + "," + WEEK.value(h) + "\n" + WEEK.time(h)
                                + "," + (h % 24 < 7 ? otherNight : otherDay) + ",0");
        List<String> advice = replay(text, "--target", "used").refusal().lines().toList();
        assertThat(advice).hasSize(3).first().asString().contains("'the kind'");
        String words = Result.ofProcess(new ProcessBuilder(
                        "sh",
                        "-c",
                        "printf '%s\\n' --target used " + advice.get(1).replace("limbic:", "")))
                .ok();
        assertThat(actuals(
                        folder,
                        text.getBytes(StandardCharsets.UTF_8),
                        words.lines().toList()))
                .isEqualTo(truth(WEEK));
    }

    @Test
    void twoUnitsAreRefusedEvenAtDifferentTimes() throws IOException {
        assertThat(replay("time,used,unit\n" + rows(48, h -> WEEK.time(h) + ",1," + (h < 24 ? "kWh" : "m3")))
                        .refusal())
                .contains("--where unit=kWh", "--where unit=m3");
    }

    @Test
    void whatNoColumnTellsApartIsWarnedOfWithItsSize() throws IOException {
        Result result = replay(WEEK.plain() + rows(10, h -> WEEK.time(h) + "," + (WEEK.value(h) + 5)));
        assertThat(result.number("input", "readings")).isEqualTo(178);
        assertThat(result.err()).contains("different values at 10 repeated times", "differ by 5 on average");
    }

    @Test
    void identicalRepeatsAndTheHourThatRepeatsInAutumnAreAccepted() throws IOException {
        Result twice = replay(WEEK.plain() + WEEK.plain());
        assertThat(twice.number("steps")).isEqualTo(168);
        assertThat(twice.err()).doesNotContain("Warning");
        Instant first = Instant.parse("2024-10-26T00:00:00Z");
        Result autumn = replay("time,summer,kWh\n"
                + rows(
                        200,
                        q -> first.plusSeconds(900L * q)
                                        .atZone(ZoneId.of("Europe/Vienna"))
                                        .toLocalDateTime()
                                + (q < 100 ? ",yes," : ",no,")
                                + q % 7));
        assertThat(autumn.number("input", "readings")).isEqualTo(200);
        assertThat(autumn.err()).contains("give --zone").doesNotContain("Warning");
    }

    @Test
    void tablesAreRefusedByTheirNumbersUnlessOneIsClearlyMeant() throws IOException {
        String months = "month,cost\n" + rows(4, m -> "2024-0" + (m + 1) + "-01,80.5") + "\n";
        assertThat(replay(months + WEEK.plain()).number("input", "readings")).isEqualTo(168);
        assertThat(replay(months + WEEK.plain(), "--target", "cost", "--step", "1d")
                        .number("input", "mean"))
                .isEqualTo(80.5);
        assertThat(replay("In\n" + WEEK.plain() + "\nOut\ntime,kWh\n" + rows(9, h -> WEEK.time(h + 1) + ",0"))
                        .refusal())
                .contains("--table N", "1 (line 3, 'In time kWh')", "2 (line 174, 'Out time kWh')");
        assertThat(replay(WEEK.plain(), "--table", "2").refusal()).contains("only 1 table");
        assertThat(replay("time,kind,kWh\n" + rows(9, h -> WEEK.time(h) + ",gas,1"), "--where", "kind=water")
                        .refusal())
                .contains("'gas'");
    }

    /** Some number the hours that pass, and others those of the clock. */
    @ParameterizedTest
    @CsvSource({"2024-10-26, true", "2024-10-26, false", "2025-03-29, true", "2025-03-29, false"})
    void numberedHoursRunOnThroughAClockChange(LocalDate day, boolean elapsed) throws IOException {
        ZonedDateTime first = day.atStartOfDay(ZoneId.of("Europe/Madrid"));
        String text = "Fecha;Hora;kWh\n"
                + rows(72, h -> {
                    ZonedDateTime time = first.plusHours(h);
                    long hour = elapsed
                            ? Duration.between(time.truncatedTo(ChronoUnit.DAYS), time)
                                    .toHours()
                            : time.getHour();
                    return time.toLocalDate() + ";" + (hour + 1) + ";" + h % 5;
                });
        assertThat(actuals(folder, text.getBytes(StandardCharsets.UTF_8), List.of("--zone", "Europe/Madrid")))
                .isEqualTo(rows(72, h -> first.plusHours(h).toInstant() + "," + h % 5)
                        .lines()
                        .toList());
    }

    @Test
    void aColumnMayBeEmptyForThousandsOfRowsAndADateOfRevisionIsNoTime() throws IOException {
        assertThat(replay("time,kWh\n" + rows(5000, h -> WEEK.time(h) + (h < 4990 ? "," : ",2")))
                        .number("input", "readings"))
                .isEqualTo(10);
        String revised = rows(
                48,
                h -> WEEK.time(h).toLocalDate() + "," + WEEK.time(h / 24 * 24 + 31) + ","
                        + WEEK.time(h).toLocalTime() + ",1");
        assertThat(replay("USAGE_DATE,REVISION_DATE,START_TIME,kWh\n" + revised).json("input", "first"))
                .isEqualTo("2025-01-13T00:00:00Z");
    }

    @Test
    void aTotalThatIsMissingFromASumIsNeverZero() throws IOException {
        Result result = replay(
                "time,T1,T2\n" + rows(60, h -> WEEK.time(h) + "," + (1000 + h) + (h < 40 ? "," : ",500")),
                "--target",
                "T1",
                "--plus",
                "T2");
        assertThat(result.number("input", "readings")).isEqualTo(20);
    }

    @Test
    void nem12sNullValuesAreMissing() throws IOException {
        String day = ",1".repeat(48);
        assertThat(replay("200,N1,E1,1,E1,,1,kWh,30,\n300,20250106" + day + ",V\n400,1,8,N\n400,9,48,A\n300,20250107"
                                + day + ",N\n")
                        .number("input", "readings"))
                .isEqualTo(40);
    }

    /** An entry of so many MiB, which may claim to have only 100 bytes. */
    private Path bomb(String name, int mebibytes, boolean lies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            if (name.startsWith("xl/")) {
                zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            }
            zip.putNextEntry(new ZipEntry(name));
            for (int m = 0; m < mebibytes; m++) {
                zip.write(new byte[1 << 20]);
            }
        }
        ByteBuffer file = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        if (lies) {
            // The size is 22 bytes before the name in the last record of the directory, and its end has 22 bytes too.
            file.putInt(file.limit() - 22 - name.length() - 22, 100);
        }
        return Files.write(folder.resolve("bomb"), file.array());
    }

    @ParameterizedTest
    @CsvSource({
        "a.csv, 1025, false, limit of 1 GiB",
        "a.csv, 200, true, damaged",
        "xl/sharedStrings.xml, 25, false, limit of 24 MiB",
        "xl/sharedStrings.xml, 200, true, damaged",
        "xl/workbook.xml, 0, false, no xlsx workbook"
    })
    @Tag("full")
    void anArchivePastALimitIsRefusedUnderASmallHeap(String name, int mebibytes, boolean lies, String message)
            throws Exception {
        ProcessBuilder command = Project.jvm(List.of("-Xmx32m"), Limbic.class, "replay", bomb(name, mebibytes, lies));
        assertThat(Result.ofProcess(command).refusal()).contains(message);
    }

    @Test
    @Tag("full")
    void theFirmwareLoadsNoneOfThis() throws Exception {
        Path config = Files.writeString(
                folder.resolve("c.toml"), Result.of("init", "simulated").ok());
        ProcessBuilder command = Project.jvm(List.of("-verbose:class"), Limbic.class, "run", config, "--for", "200ms");
        assertThat(Result.ofProcess(command).ok().lines())
                .anyMatch(line -> line.contains("limbic.firmware.loop.Firmware"))
                .noneMatch(line -> line.matches(
                        ".* (org.dhatim|org.apache.commons|com.fasterxml.aalto|limbic.tools.table.Workbook).*"));
    }
}
