package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.StateImage;
import limbic.firmware.state.StoredSection;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A restart leaves no trace in what is forecast. */
class RestoreTest {
    private static final String BOARD = """
            board = { zone = "Europe/Vienna", sample_period = "100s" }
            device.adc.type = "ads1115"
            sensor.value = { device = "adc", channel = 0 }
            sensor.outdoor = { device = "adc", channel = 1 }
            """;
    private static final int SAMPLES_AN_HOUR = 36;

    @TempDir
    Path folder;

    private static Config read(Path file) {
        return ConfigReader.read(TomlFile.read(file), List.of());
    }

    private static void cycle(Pipeline pipeline, int sample) {
        double wave = 500 + 300 * Math.sin(sample / 137.5) + 30 * new Chance(1).normal(0, sample);
        double[] readings = {sample % 1000 < 900 ? wave : Double.NaN, 10 * Math.cos(sample / 300.0)};
        pipeline.cycle(
                new Moment().set(sample * 100_000_000_000L, SteppedRig.MONDAY_MILLIS + sample * 100_000L), readings);
    }

    private static Map<String, StoredSection> state(Config config, Pipeline pipeline) {
        return new StateImage(StateParts.learned(config, pipeline)).sections();
    }

    private static void assertRestartsChangeNothing(Config config, int samples, Function<Pipeline, Object> seen) {
        Pipeline unbroken = Pipeline.of(config);
        Pipeline restarted = Pipeline.of(config);
        Random random = new Random(1);
        for (int sample = 0; sample < samples; sample++) {
            cycle(unbroken, sample);
            cycle(restarted, sample);
            assertThat(seen.apply(restarted)).as("at sample %d", sample).isEqualTo(seen.apply(unbroken));
            // A sensor's last reading is not state, so none is being held just now.
            if (random.nextInt(SAMPLES_AN_HOUR) == 0 && sample % 1000 < 899) {
                Pipeline next = Pipeline.of(config);
                StateImage.restore(StateParts.learned(config, next), state(config, restarted));
                StateImage.restore(
                        StateParts.alarms(config, next),
                        new StateImage(StateParts.alarms(config, restarted)).sections());
                restarted = next;
            }
        }
    }

    private static List<String> outlook(Pipeline pipeline) {
        Outlook outlook = pipeline.forecasts().get(0).outlook(0);
        return List.of(
                Arrays.toString(outlook.expected()),
                Arrays.toString(outlook.quantile(0)),
                Arrays.toString(outlook.quantile(2)));
    }

    @ParameterizedTest
    @MethodSource("limbic.rigs.ModelConformanceTest#models")
    void everyModelForecastsTheSameBitsAsAnUnbrokenRun(String flags) throws IOException {
        String[] words = flags.split(" --set |=");
        Settings settings = new Settings(Models.named(words[0]));
        settings = words.length > 1 ? settings.with(words[1], words[2]) : settings;
        String model = "model = '" + words[0] + "'\n"
                + (words.length > 1 ? "settings." + words[1] + " = '" + words[2] + "'\n" : "")
                + (words[0].equals("auto") ? "inputs = ['outdoor']" : "");
        if (settings.model().needsFit(settings)) {
            Path history = Files.writeString(
                    folder.resolve("h.csv"), Csv.series("1h", 200, t -> 500 + 300 * Math.sin(t / 3.8)));
            Result.of(Stream.concat(
                                    Stream.of("fit", history, "--out", folder.resolve("m")),
                                    Stream.of(("--horizon 3 --model " + flags).split(" ")))
                            .toArray())
                    .ok();
            model = "model_file = 'm'";
        }
        Config config = read(Files.writeString(
                folder.resolve("c.toml"),
                BOARD + "[forecast.f]\ntarget = 'value'\nstep = '1h'\nhorizon = 3\n" + model));
        assertRestartsChangeNothing(config, 16 * 24 * SAMPLES_AN_HOUR, RestoreTest::outlook);
    }

    @Test
    void soDoesTheAnomalyAlarm() throws IOException {
        Config config = read(
                Files.writeString(folder.resolve("c.toml"), BOARD + "alarm.odd = { type = 'anomaly', learn = '2d' }"));
        assertRestartsChangeNothing(
                config, 5000, pipeline -> pipeline.alarms().get(0).finding().value());
    }

    @Test
    void aTrainedStateKnowsTheHouseAndExplainShowsIt() throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.toml"), BOARD + "forecast.f = { target = 'value', step = '1h', horizon = 24 }");
        Path history =
                Files.writeString(folder.resolve("h.csv"), Csv.series("1h", 24 * 42, t -> t % 24 == 18 ? 3000 : 300));

        Path words = Files.writeString(
                folder.resolve("w.csv"), Files.readString(history).replace("\n", ",note\n"));
        assertThat(Result.of("train", file, words, "--column", "value=note").refusal())
                .contains("note");
        Result.of("train", file, history).ok();

        Config config = read(file);
        Pipeline pipeline = Pipeline.of(config);
        StateImage.restore(StateParts.learned(config, pipeline), StateImage.read(folder.resolve("c.state/state")));
        assertThat(pipeline.forecasts().get(0).outlook(0).expected()[18]).isBetween(2700f, 3300f);
        assertThat(Result.of("explain", folder.resolve("c.state")).ok()).contains("Usual working day", "█");
        assertThat(Result.of("train", file, history).refusal()).contains("exists");
    }
}
