package limbic.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The commands print what they did before, for a made-up home. Other tests say whether that is right. After a change
 * that is meant to alter it, run the command in that folder, and keep its output.
 */
class GoldenTest {
    private static final Path GOLDEN = Project.ROOT.resolve("tools/src/test/resources/golden");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replay.txt    | replay home.csv --target power --inputs outdoor --horizon 2
            replay.json   | replay home.csv --target power --json
            detect.txt    | detect home.csv --learn 200
            backtest.txt  | backtest home.toml home.csv
            backtest.json | backtest home.toml home.csv --json
            """)
    void theOutputIsUnchanged(String file, String command) throws IOException {
        Object[] words = Stream.of(command.split(" "))
                .map(word -> word.startsWith("home.") ? GOLDEN.resolve(word) : word)
                .toArray();
        assertThat(rounded(Result.of(words).ok().replace(GOLDEN + "/", "")))
                .isEqualTo(rounded(Files.readString(GOLDEN.resolve(file))));
    }

    /** Compilers and processors differ in the last bits. */
    private static String rounded(String text) {
        return Pattern.compile("\\d+\\.\\d{5,}")
                .matcher(text)
                .replaceAll(number -> String.format(Locale.ROOT, "%.4g", Double.valueOf(number.group())));
    }

    @Test
    void aBacktestCanAddWhatItsAlarmsPublish(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out.csv");
        Result.of("backtest", GOLDEN.resolve("home.toml"), GOLDEN.resolve("home.csv"), "--out", out, "--readings")
                .ok();
        List<String> rows = Files.readAllLines(out);
        assertThat(rows.get(0))
                .endsWith(",capacity.projected,capacity.cap,capacity.month_peak"
                        + ",capacity.left_seconds,capacity.headroom_watts");
        assertThat(rows.subList(1, rows.size())).allMatch(row -> row.split(",", -1)[7].equals("4000"));
    }
}
