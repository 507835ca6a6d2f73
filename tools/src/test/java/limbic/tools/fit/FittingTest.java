package limbic.tools.fit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fitting and tuning leave out what the firmware would not learn: glitches, pauses and a change of unit. */
class FittingTest {
    private static final double GLITCH = 65_535;

    @TempDir
    Path folder;

    private static double wave(int t) {
        return 100 + 30 * Math.sin(2 * Math.PI * t / 24) + 2 * new Chance(1).normal(0, t);
    }

    private static String waveWith(int row, double value) {
        return Csv.series("1h", 700, t -> t == row ? value : wave(t));
    }

    private double replayedRmse(String text, String model) throws IOException {
        Object[] flags = ("--fit 300 --model " + model).split(" ");
        return Csv.rmse(Csv.written(folder, text, "replay", flags), 1, 500);
    }

    private Path fit(String text, Object... flags) throws IOException {
        Path in = Files.writeString(folder.resolve("in.csv"), text);
        Path out = folder.resolve("x.model");
        Stream<Object> fixed =
                Stream.of("fit", in, "--target", "value", "--model", "anfis", "--set", "epochs=5", "--out", out);
        Result.of(Stream.concat(fixed, Stream.of(flags)).toArray()).ok();
        return out;
    }

    @ParameterizedTest
    @CsvSource({"anfis --set epochs=5, 100", "anfis --set epochs=5, 3", "amhnfs --set centres=clustered, 100"})
    void aGlitchInTheFittedStepsCostsNoMoreThanAMissingValue(String model, int row) throws IOException {
        assertThat(replayedRmse(waveWith(row, GLITCH), model))
                .isLessThan(1.1 * replayedRmse(waveWith(row, Double.NaN), model));
    }

    @Test
    void aGlitchDoesNotSteerTheSearchForSettings() throws IOException {
        assertThat(tuned(waveWith(300, GLITCH))).contains("settings").isEqualTo(tuned(waveWith(300, Double.NaN)));
    }

    private String tuned(String text) throws IOException {
        Path in = Files.writeString(folder.resolve("in.csv"), text);
        return Result.of("tune", in, "--model", "nfn", "--generations", 3).ok().replaceAll("#.*\n", "");
    }

    @Test
    void whatHappensDuringAPauseIsNotFitted() throws IOException {
        byte[] away = Files.readAllBytes(fit(withAHoliday(t -> 20), "--pause", "holiday"));
        assertThat(fit(withAHoliday(t -> 3 * wave(t)), "--pause", "holiday")).hasBinaryContent(away);
    }

    @Test
    void aRefusalForTooFewExamplesNamesWhatTookThem() throws IOException {
        Path in = Files.writeString(
                folder.resolve("in.csv"), withAHoliday(t -> 20).replace(",0\n", ",1\n"));
        Path out = folder.resolve("x.model");
        assertThat(Result.of("fit", in, "--target", "value", "--pause", "holiday", "--model", "smn", "--out", out)
                        .refusal())
                .contains("400 steps give 0, with 400 steps paused or lacking a value");
    }

    /** Its last hours are as usual, since they are the lags of the first examples after it. */
    private static String withAHoliday(IntToDoubleFunction value) {
        return IntStream.range(0, 400)
                .mapToObj(t -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + t * Durations.HOUR) + ","
                        + (t >= 200 && t < 290 ? value.applyAsDouble(t) : wave(t)) + ","
                        + (t >= 200 && t < 300 ? 1 : 0))
                .collect(joining("\n", "time,value,holiday\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1000, 0.001})
    void aModelFileIsInTheUnitThatItsHistoryEndedIn(double firstUnit) throws Exception {
        Path model = fit(Csv.series("1h", 900, t -> wave(t) * (t < 500 ? firstUnit : 1)));
        SteppedRig rig = new SteppedRig("""
                board = { zone = "UTC", sample_period = "1m" }
                device.adc.type = "ads1115"
                sensor.x = { device = "adc", channel = 0, scale = 100 }
                forecast.x = { target = "x", step = "1h", model_file = '%s' }
                """.formatted(model));
        for (int t = 0; t < 100; t++) {
            rig.set(wave(t));
            rig.run("1h");
        }
        assertThat(rig.forecast().scoreboard(0).rmse(Scoreboard.Entry.MODEL, 1, 1))
                .as("repeating the last value has 6.2")
                .isLessThan(5);
    }

    @Test
    void aChangeOfUnitInTheFittedStepsIsConverted() throws IOException {
        String text = Csv.series("1h", 700, t -> wave(t) * (t < 150 ? 0.001 : 1));
        assertThat(replayedRmse(text, "anfis --set epochs=5"))
                .as("repeating the last value has 6.2")
                .isLessThan(4);
    }

    @Test
    void aBacktestSaysThatAFittedModelMayHaveSeenItsRows() throws IOException {
        fit(waveWith(0, 100));
        Path config = Files.writeString(folder.resolve("c.toml"), """
                board = { zone = "UTC", sample_period = "1m" }
                device.adc.type = "ads1115"
                sensor.value = { device = "adc", channel = 0, scale = 100 }
                forecast.next = { target = "value", step = "1h", model_file = "x.model" }
                """);
        assertThat(Result.of("backtest", config, folder.resolve("in.csv")).err())
                .contains("Forecast 'next' was fitted beforehand");
    }
}
