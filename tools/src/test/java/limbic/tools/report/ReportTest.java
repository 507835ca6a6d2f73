package limbic.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import limbic.tools.cli.Limbic;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is in a report, and what asking for one costs. */
class ReportTest {
    private static final String RAMP = Csv.series("1h", 400, row -> row);

    @TempDir
    Path folder;

    private static List<String> plots(Path page) throws IOException {
        return Pattern.compile("<script type=\"application/json\">(.*?)</script>")
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void aForecastIsPlottedAtTheStepThatItWasFor() throws IOException {
        Path page = folder.resolve("r.html");
        Csv.written(folder, RAMP, "replay", "--model", "persistence", "--horizon", 3, "--report", page);
        List<String> plots = plots(page);
        assertThat(Result.at(plots.get(0), "x", 200)).isEqualTo(SteppedRig.MONDAY_MILLIS / 1000.0 + 200 * 3600);
        assertThat(Result.at(plots.get(0), "series", 2, "y", 200)).isEqualTo(200.0);
        assertThat(Result.at(plots.get(0), "series", 3, "y", 200)).isEqualTo(199.0);
        assertThat(Result.at(plots.get(1), "series", 3, "y", 200)).isEqualTo(197.0);
        assertThat(Result.at(plots.get(2), "series", 0, "y")).isEqualTo(List.of(1.0, 2.0, 3.0));
        assertThat(Result.at(plots.get(3), "series", 2, "y", 10)).isEqualTo(24.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "nfn"})
    void aReportChangesNoForecastAndNoColumn(String model) throws IOException {
        String text = Csv.series("1h", 400, row -> row % 24 + row % 7);
        assertThat(Csv.written(folder, text, "replay", "--model", model, "--report", folder.resolve("r.html")))
                .isEqualTo(Csv.written(folder, text, "replay", "--model", model));
    }

    @ParameterizedTest
    @ValueSource(strings = {"replay", "detect", "compare"})
    void aReportNeverReplacesTheInput(String verb) throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), RAMP);
        assertThat(Result.of(verb, file, "--report", file).refusal()).contains("is also the input");
        assertThat(file).hasContent(RAMP);
    }

    @Test
    void aReportWithNoPlaceOfItsOwnIsRefusedBeforeTheWork() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), RAMP);
        Path out = folder.resolve("out");
        assertThat(Result.of("replay", file, "--out", out, "--report", out).refusal())
                .contains("its own file");
        assertThat(Result.of("replay", file, "--out", out, "--report", folder.resolve("absent/r.html"))
                        .refusal())
                .contains("a folder that exists");
        assertThat(out).doesNotExist();
    }

    @Test
    void theTerminalShowsASparklineExceptInJson() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), RAMP);
        assertThat(Result.of("replay", file).ok()).containsPattern("Actual  ▁+▂+▃+▄+▅+▆+▇+█+ ");
        assertThat(Result.of("replay", file, "--json").ok()).startsWith("{").doesNotContain("▁");
    }

    /** A million rows through a quick model, or ten million through the default one with {@code -Dlimbic.all=true}. */
    @Test
    @Tag("slow")
    void millionsOfRowsReplayAndReportUnderASmallHeap() throws Exception {
        boolean all = Boolean.getBoolean("limbic.all");
        int rows = all ? 10_000_000 : 1_000_000;
        Path file = folder.resolve("long.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,power\n");
            for (long row = 0; row < rows; row++) {
                out.write(SteppedRig.MONDAY_MILLIS / 1000 + 60 * row + "," + (row % 1440 + row * 7919 % 101) + "\n");
            }
        }
        Path page = folder.resolve("r.html");
        ProcessBuilder replay = Project.jvm(
                List.of("-Xmx64m"),
                Limbic.class,
                "replay",
                file,
                "--model",
                all ? "auto" : "nfn",
                "--json",
                "--report",
                page);

        Result result = Result.ofProcess(replay);
        assertThat(result.number("input", "readings")).isEqualTo(rows);
        assertThat(result.number("steps")).isEqualTo(rows);
        assertThat((List<?>) Result.at(plots(page).get(0), "x")).hasSize(20_000);
        assertThat(Files.size(page)).isLessThan(2_000_000);
    }
}
