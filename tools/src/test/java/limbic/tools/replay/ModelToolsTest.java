package limbic.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Metrics;
import limbic.hal.HardwareException;
import limbic.tools.fit.Examples;
import limbic.tools.fit.Fitter;
import limbic.tools.fit.Swarm;
import limbic.tools.sim.Chaos;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** fit, compare and tune. */
class ModelToolsTest {
    private static final String CHAOS = """
            board = { hardware = "simulated", sample_period = "1s" }
            device.adc.type = "ads1115"
            sensor.x = { device = "adc", channel = 0, scale = 0.5, simulate = "mackey-glass" }
            [forecast.x]
            target = "x"
            """;
    private static final Path FIXTURES = Project.ROOT.resolve("test-rigs/src/test/resources/formats");

    @TempDir
    Path folder;

    private Path glass(int rows) throws IOException {
        double[] values = Chaos.series("mackey-glass", rows);
        return Files.writeString(folder.resolve("glass.csv"), Csv.series("1s", rows, t -> values[t]));
    }

    private static double skillOnTheBoard(String forecastKeys, String duration) throws HardwareException {
        return new SteppedRig(CHAOS + forecastKeys)
                .inWorld(1)
                .run(duration)
                .forecast()
                .scoreboard(0)
                .skill();
    }

    @Test
    void aFittedModelWorksOnTheBoardFromItsFirstSteps() throws Exception {
        String toml = Result.of(
                        "fit",
                        glass(600),
                        "--model",
                        "anfis",
                        "--set",
                        "epochs=10",
                        "--set",
                        "adapt=false",
                        "--out",
                        folder.resolve("x.model"))
                .ok();
        assertThat(skillOnTheBoard(toml, "15m")).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({"amhnfs-1.model,0.456", "anfis-1.model,0.855", "smn-1.model,-0.073", "nfcbel-1.model,0.297"})
    void modelFilesOfEveryReleaseForecastAsWhenTheyWereWritten(String name, double skill) throws Exception {
        assertThat(skillOnTheBoard("model_file = '" + FIXTURES.resolve(name) + "'", "15m"))
                .isCloseTo(skill, within(0.005));
    }

    @Test
    void aWrongModelFileIsRefusedByCheck() throws IOException {
        byte[] bytes = Files.readAllBytes(FIXTURES.resolve("smn-1.model"));
        Path config = Files.writeString(folder.resolve("c.toml"), CHAOS + "model_file = 'x.model'\nhorizon = 3");
        assertThat(Result.of("check", config).refusal()).contains("c.toml:6:1", "no such file");
        Files.write(folder.resolve("x.model"), bytes);
        assertThat(Result.of("check", config).refusal()).contains("was fitted for 1 target, 0 inputs and 1 step");
        for (int length = 0; length < bytes.length; length += 7) {
            Files.write(folder.resolve("x.model"), Arrays.copyOf(bytes, length));
            assertThat(Result.of("check", config).refusal()).containsAnyOf("is damaged", "is not a Limbic model file");
        }
        assertThat(Result.of("check", Files.writeString(config, CHAOS + "model = 'smn'"))
                        .refusal())
                .contains("limbic fit");
    }

    @Test
    void compareRanksEveryModelThatCanRunByError() throws IOException {
        Result result = Result.of("compare", glass(400), "--json");
        List<?> models = (List<?>) result.json("models");
        assertThat(models).hasSize(Models.ids().size() - 1);
        assertThat(result.err()).contains("Left out seasonal");
        assertThat(models)
                .map(model -> (Double) ((Map<?, ?>) model).get("rmse"))
                .isSorted();
        assertThat(result.number("models", 0, "bytes")).isPositive();
        assertThat(result.number("models", 0, "nanos_a_step")).isPositive();
    }

    /** On noise about a daily shape the profile's error is the noise, and repeating yesterday has √2 times that. */
    @Test
    void compareRanksTheProfileAndALinearModelAndNamesTheRunnerUp() throws IOException {
        Random random = new Random(1);
        Path file = Files.writeString(
                folder.resolve("days.csv"), Csv.series("6h", 400, t -> 10 * (t % 4) + random.nextGaussian()));
        List<Object> ranked = ((List<?>) Result.of("compare", file, "--json").json("models"))
                .stream().<Object>map(model -> ((Map<?, ?>) model).get("model")).toList();
        assertThat(ranked).contains("linear").containsSubsequence("profile", "seasonal", "persistence");
        assertThat(Result.of("compare", file).ok())
                .contains(ranked.get(0) + " is best", "for the runner-up, " + ranked.get(1) + ",");
    }

    @Test
    void tunePrintsTomlThatDoesBetterOnTheBoard() throws Exception {
        String toml = Result.of("tune", glass(1000), "--model", "enf-adbel").ok();
        assertThat(toml).contains("never saw", "persistence");
        assertThat(skillOnTheBoard(toml, "30m")).isGreaterThan(skillOnTheBoard("model = 'enf-adbel'", "30m") + 0.1);
    }

    @Test
    void theSearchNeverSeesTheLaterPart() throws IOException {
        double[] values = Chaos.series("mackey-glass", 1000);
        Path changed = Files.writeString(
                folder.resolve("changed.csv"), Csv.series("1s", 1000, t -> t < 700 ? values[t] : t % 3));
        Function<Path, String> found = file -> Result.of("tune", file, "--model", "nfn", "--generations", 3)
                .ok()
                .replaceAll("#.*\n", "");
        assertThat(found.apply(changed)).contains("settings").isEqualTo(found.apply(glass(1000)));
    }

    @Test
    void theSwarmFindsTheBottomOfABumpyBowl() {
        double[] best = new Swarm(
                        4,
                        1,
                        x -> Arrays.stream(x)
                                .map(v -> Math.pow(v - 0.3, 2) - 0.01 * Math.cos(40 * (v - 0.3)))
                                .sum())
                .minimise(200, share -> {});
        assertThat(best).containsExactly(new double[] {0.3, 0.3, 0.3, 0.3}, within(1e-3));
    }

    @Test
    void tuningTheBellsOfAnfisLowersItsError() {
        Examples examples = new Examples();
        IntStream.rangeClosed(0, 200)
                .forEach(k -> examples.add(new float[] {k / 200f}, (float) Math.tanh(20 * (k / 200.0 - 0.3))));
        ToDoubleFunction<String> rmse = epochs -> {
            Learner learner = Fitter.train(new Settings(Models.named("anfis")).with("epochs", epochs), examples);
            Metrics metrics = new Metrics();
            float[] output = new float[1];
            for (int k = 0; k < examples.size(); k++) {
                learner.predict(examples.input(k), output);
                metrics.add(examples.target(k)[0], output[0]);
            }
            return metrics.rmse();
        };
        assertThat(rmse.applyAsDouble("100")).isLessThan(rmse.applyAsDouble("0") / 4);
    }
}
