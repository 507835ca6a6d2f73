package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterTest {
    @TempDir
    Path folder;

    private double[] used(double... totals) throws IOException {
        return Csv.column(
                Csv.written(folder, Csv.series("1h", totals.length, t -> totals[t]), "replay", "--counter"), "actual");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a glitch to zero     | 3.737 NaN 0 3.746          | NaN 0.003 0.003 0.003
            a longer glitch      | 3.737 0 0 0 3.749 3.750    | NaN NaN 0 0 0.003 0.001
            a reset              | 50 52 54 2 4 6             | NaN 2 2 2 2 2
            a reset, then a rest | 5 7 0 0 0 1 3              | NaN 2 NaN 0 0 1 2
            a decimal wrap       | 99994 99996 99998 0 2 4    | NaN 2 2 2 2 2
            a binary wrap        | 65529 65532 65535 2 5      | NaN 3 3 3 3
            another meter        | 900 902 904 700 702 704    | NaN 2 2 NaN 2 2
            a step back          | 10 12 11.9 14 16           | NaN 2 1 1 2
            a gap                | 1 2 NaN NaN NaN 10 11      | NaN 1 2 2 2 2 1
            """)
    void aFallIsNeitherASpikeNorNegative(String kind, String totals, String expected) throws IOException {
        double[] wanted =
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(used(Stream.of(totals.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray()))
                .as(kind)
                .containsExactly(wanted, within(1e-6));
    }

    @Test
    void aLeapUpwardIsAGlitchToo() throws IOException {
        double[] used = used(IntStream.range(0, 30)
                .mapToDouble(t -> t == 20 ? 99_999 : 100 + t)
                .toArray());
        assertThat(Arrays.copyOfRange(used, 1, 30)).containsOnly(1);
    }

    @Test
    void aLargeTotalLosesNoPrecisionAndFinerRowsAddUp() throws IOException {
        var rows = Csv.written(
                folder, Csv.series("15m", 40, t -> 28_757_000.001 + 0.001 * t), "replay", "--counter", "--step", "1h");
        assertThat(Csv.column(rows, "actual")[5]).isCloseTo(0.004, within(1e-7));
    }

    @Test
    void aCounterGetsAHint() throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), Csv.series("1h", 50, t -> 1000 + t));
        assertThat(Result.of("replay", file).err()).contains("add --counter");
        assertThat(Result.of("replay", file, "--counter").err()).doesNotContain("--counter");
    }
}
