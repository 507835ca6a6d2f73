package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.Models;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every model must do, by name and through the whole pipeline. */
class ModelConformanceTest {
    private static final int FITTED_STEPS = 200;

    @TempDir
    Path folder;

    /** The flags that choose each model, in each of its forms. */
    static Stream<String> models() {
        return Stream.concat(
                Models.ids().stream()
                        .map(id -> id.equals("smn")
                                ? "smn --set generations=100"
                                : id.equals("anfis") ? "anfis --set epochs=5" : id),
                Stream.of(
                        "nfcbel --set centres=k-means",
                        "amhnfs --set centres=clustered",
                        "wang-mendel --set centres=clustered",
                        "amhnfs --set layer=triangular"));
    }

    private static double wave(int t) {
        return 500 + 300 * Math.sin(2 * Math.PI * t / 24) + 10 * new Chance(1).normal(0, t);
    }

    private List<Map<String, String>> replay(String model, int rows, IntToDoubleFunction value) throws IOException {
        String flags = "--horizon 2 --quantiles 0.1,0.9 --fit " + FITTED_STEPS + " --model " + model;
        return Csv.written(folder, Csv.series("1h", rows, value), "replay", (Object[]) flags.split(" "));
    }

    @ParameterizedTest
    @MethodSource("models")
    void learnsAWaveDeterministicallyAndNeverLooksAhead(String model) throws IOException {
        var whole = replay(model, 900, ModelConformanceTest::wave);
        assertThat(replay(model, 500, ModelConformanceTest::wave)).isEqualTo(whole.subList(0, 500));
        assertThat(Csv.rmse(whole, 1, 700)).as("against a deviation of 212").isLessThan(160);
    }

    @ParameterizedTest
    @MethodSource("models")
    void staysFiniteOnConstantHugeAndMissingInput(String model) throws IOException {
        double[] hostile = {1e17, -1e17, Double.NaN, 1e300, 0, 1e-40};
        var rows = replay(
                model,
                1500,
                t -> t < 300 ? wave(t) : t < 700 ? 42 : t < 900 ? Double.NaN : hostile[t % 7 % hostile.length]);
        for (Map<String, String> row : rows.subList(FITTED_STEPS, rows.size())) {
            assertThat(row.get("h2")).isNotEmpty();
        }
        assertThat(rows.stream().filter(row -> !row.get("h2_q10").isEmpty()))
                .hasSizeGreaterThan(1200)
                .allMatch(row -> Double.parseDouble(row.get("h2_q10")) <= Double.parseDouble(row.get("h2_q90")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"anfis --set epochs=5", "smn --set generations=20", "nfcbel --set centres=k-means"})
    void aBatchModelForecastsOnlyAfterThePartThatItWasFittedOn(String model) throws IOException {
        double[] issued = Csv.column(replay(model, 300, ModelConformanceTest::wave), "h1");
        assertThat(IntStream.range(0, 300).filter(t -> !Double.isNaN(issued[t])).min())
                .hasValue(FITTED_STEPS);
    }
}
