package limbic.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Words;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A report says first what was asked, and draws nothing that did not happen. */
class AnswersTest {
    private static final double MONDAY = SteppedRig.MONDAY_MILLIS / 1000.0;

    @TempDir
    Path folder;

    private String html;

    private String report(Object... command) throws IOException {
        Path page = folder.resolve("r.html");
        String printed = Result.of(Stream.concat(Stream.of(command), Stream.of("--report", page))
                        .toArray())
                .ok();
        html = Files.readString(page).split("</?main>", -1)[1];
        return printed;
    }

    private String first(String pattern) {
        return Pattern.compile("(?s)" + pattern)
                .matcher(html)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private String plot(String title) {
        return first("<figcaption>" + title + "[^<]*</figcaption>\\s*<script[^>]*>(.*?)</script>");
    }

    private static List<?> list(String plot, Object... path) throws IOException {
        return (List<?>) Result.at(plot, path);
    }

    private static double timeOfHighest(String plot) throws IOException {
        List<Double> y = list(plot, "series", 0, "y").stream()
                .map(value -> value == null ? 0 : (Double) value)
                .toList();
        return (Double) Result.at(plot, "x", y.indexOf(Collections.max(y)));
    }

    /** Hourly, with noise of about 1. */
    private Path hours(int rows, IntPredicate kept, IntToDoubleFunction shift) throws IOException {
        Random random = new Random(1);
        return Files.writeString(
                folder.resolve("in.csv"),
                IntStream.range(0, rows)
                        .filter(kept)
                        .mapToObj(row -> {
                            double air = 5 * Math.sin(row * Math.PI / 12);
                            return Instant.ofEpochSecond((long) MONDAY + 3600L * row) + ","
                                    + (50 + air + random.nextGaussian() + shift.applyAsDouble(row)) + "," + air;
                        })
                        .collect(Collectors.joining("\n", "time,heat,air\n", "\n")));
    }

    /** The fault moves the reactor's cooling water, which is xmv10. */
    @Test
    void detectsTableBlamesWhatItsRowsDoWithTheirPeak() throws IOException {
        Path out = folder.resolve("out.csv");
        String printed = report(
                "detect",
                Project.data("anomaly/labelled/tep/fault04.csv.gz"),
                "--learn",
                960,
                "--ignore",
                "label",
                "--out",
                out);
        double peak = Files.readAllLines(out).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[1]))
                .max()
                .orElseThrow();
        assertThat(printed.lines()
                        .dropWhile(line -> !line.startsWith("From"))
                        .skip(1)
                        .findFirst()
                        .orElseThrow())
                .containsPattern(" 480 +sudden +" + Words.number(peak) + " +xmv10 ");
        assertThat(first("class=\"verdict\">(.*?)<")).contains("1 alarm", "xmv10");
    }

    @Test
    void anOutageIsNeitherAnAlarmNorALine() throws IOException {
        report("detect", hours(700, row -> row < 605 || row >= 677, row -> row >= 600 && row < 680 ? 40 : 0));
        for (String plot : List.of(plot("Anomaly score"), plot("heat"))) {
            assertThat(list(plot, "marks", 0, "spans", 0)).isEqualTo(List.of(MONDAY + 600 * 3600, MONDAY + 605 * 3600));
            assertThat(Result.at(plot, "marks", 0, "spans", 1, 0)).isEqualTo(MONDAY + 677 * 3600);
            assertThat(Result.at(plot, "series", 0, "y", list(plot, "x").indexOf(MONDAY + 604 * 3600) + 1))
                    .isNull();
        }
    }

    private Path emptied(Path file, IntPredicate row, String cells, String left) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return Files.write(
                file,
                IntStream.range(0, lines.size())
                        .mapToObj(n -> n > 0 && row.test(n - 1) ? lines.get(n).replaceFirst(cells, left) : lines.get(n))
                        .toList());
    }

    @Test
    void emptyRowsAreAnOutageToo() throws IOException {
        String printed = report(
                "detect",
                emptied(
                        hours(700, row -> true, row -> row >= 600 && row < 680 ? 40 : 0),
                        row -> row >= 605 && row < 677,
                        ",.*",
                        ",,"));
        assertThat(printed).startsWith("2 alarms");
        assertThat(list(plot("Anomaly score"), "marks", 0, "spans", 0))
                .isEqualTo(List.of(MONDAY + 600 * 3600, MONDAY + 605 * 3600));
        assertThat(list(plot("Anomaly score"), "series", 0, "y").subList(605, 677))
                .containsOnlyNulls();
    }

    @Test
    void whatWasNotJudgedGetsNoAllClear() throws IOException {
        assertThat(report(
                        "detect",
                        emptied(hours(700, row -> true, row -> 0), row -> row >= 400, ",.*", ",,"),
                        "--learn=400"))
                .doesNotContain("No alarm");
        assertThat(report(
                                "detect",
                                emptied(hours(700, row -> true, row -> 0), row -> row < 500, ",[^,]*$", ","),
                                "--learn=400")
                        .lines()
                        .findFirst()
                        .orElseThrow())
                .contains("No alarm", "air had too few readings");
        assertThat(list(plot("Anomaly score"), "series", 0, "y").subList(0, 399))
                .containsOnlyNulls();
        assertThat(report(
                        "detect",
                        emptied(hours(700, row -> true, row -> 0), row -> row >= 405, ",[^,]*$", ","),
                        "--learn=400"))
                .contains("air had too few readings");
        Path file =
                Files.writeString(folder.resolve("in.csv"), Csv.series("15m", 500, row -> row < 5 ? 500 : Double.NaN));
        report("backtest", config("alarm.high = { type = 'limit', sensor = 'value', above = 5000 }"), file);
        assertThat(first("class=\"verdict\">(.*?)<")).contains("could judge only 1");
        assertThat(html).contains("is missing for 5d3h");
    }

    private Path config(String rest) throws IOException {
        return Files.writeString(folder.resolve("c.toml"), """
                board = { hardware = "simulated", sample_period = "1m", zone = "UTC" }
                device.adc.type = "ads1115"
                sensor.value = { device = "adc", channel = 0, scale = 5000, unit = "W", simulate = 1 }
                """ + rest);
    }

    @Test
    void aSumIsNamedAsOne() throws IOException {
        assertThat(report("detect", hours(700, row -> true, row -> row > 650 ? 40 : 0), "--inputs=air", "--plus=heat"))
                .contains("air + heat is");
    }

    @Test
    void anAlarmThatShedsNothingIsBilledForWhatAnotherLetsRun() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), Csv.series("1m", 1440, row -> 500));
        Result result = Result.of("backtest", config("""
                alarm.guard = { type = "demand", sensor = "value", above = 2000, shed = ["car"] }
                alarm.hourly = { type = "demand", sensor = "value", above = 1500, period = "1h" }
                output.car = { pin = 17, load = 3700 }
                """), file, "--json");
        assertThat(result.number("alarms", 1, "months", 0, "without_shedding")).isBetween(500.0, 2000.0);
    }

    @Test
    void theScoreHasItsThresholdAndNoValueWhileItLearns() throws IOException {
        report("detect", hours(500, row -> true, row -> 0), "--learn", 400);
        String plot = plot("Anomaly score");
        assertThat(list(plot, "series", 0, "y").subList(0, 399)).containsOnlyNulls();
        assertThat(Result.at(plot, "series", 1, "y", 450)).isEqualTo(1.0);
        assertThat(Result.at(plot, "marks", 1, "label")).isEqualTo("learning");
    }

    @Test
    void aYearsWorstQuarterHourIsDrawnAndToldWhenItWas() throws IOException {
        int worst = 100 * 96 + 73;
        Path file = Files.writeString(
                folder.resolve("in.csv"), Csv.series("15m", 365 * 96, row -> row == worst ? 9000 : 500));
        Path config = config("""
                alarm.cap = { type = "demand", sensor = "value", above = 5000 }
                alarm.high = { type = "limit", sensor = "value", above = 5000 }
                """);
        String printed = report("backtest", config, file);
        double start = MONDAY + 900.0 * worst;
        assertThat(timeOfHighest(plot("The mean of value"))).isEqualTo(start);
        assertThat(timeOfHighest(plot("value"))).isEqualTo(start);
        assertThat(list(plot("Alarm high"), "marks", 0, "spans")).isEqualTo(List.of(List.of(start, start + 900)));
        assertThat(printed).containsPattern("(?m)^2026-04 +9000 W .* 2026-04-15 18:15");
        assertThat(Result.of("backtest", config, file, "--json").json("alarms", 0, "months", 3, "highest_at"))
                .isEqualTo("2026-04-15T18:15:00Z");
        assertOpensWithAnAnswer("billed peak");
    }

    private void assertOpensWithAnAnswer(String words) {
        assertThat(html).containsPattern("^\\s*<h1>[^<]*</h1>\\s*<p class=\"verdict\">[^<]*</p>\\s*<figure>");
        String answer = first("class=\"verdict\">(.*?)<");
        assertThat(answer).contains(words).doesNotContain("RMSE");
        assertThat(answer.split("\\. ")).hasSizeBetween(1, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "replay,--target=heat,off by",
        "estimate,--target=heat,off by",
        "compare,--target=heat,best",
        "detect,--learn=100,No alarm"
    })
    void eachOpensWithItsAnswerAndThenAPlot(String verb, String option, String words) throws IOException {
        report(verb, hours(200, row -> true, row -> 0), option);
        assertOpensWithAnAnswer(words);
    }

    @Test
    void theDemosPageTellsTheTerminalsStory() throws IOException {
        String printed = report("demo").replaceAll("\\s+", " ");
        assertOpensWithAnAnswer("simulated");
        for (String story : List.of(printed, html)) {
            assertThat(story)
                    .contains(
                            "Limbic is firmware",
                            "cut the car's charger",
                            "EUR",
                            "compressor",
                            "Limbic, simulated: fridge is raised")
                    .doesNotContain("overload_ahead");
        }
    }
}
