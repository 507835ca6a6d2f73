package limbic.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.StateImage;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each file has hourly rows from a midnight on. */
class TrainTest {
    private static final String CONFIG = """
            board.zone = "UTC"
            device.d.type = "mqtt"
            mqtt = { url = "tcp://127.0.0.1:1", known.sun.topic = "sun" }
            sensor.grid = { device = "d", topic = "grid" }
            sensor.car = { device = "d", topic = "car" }
            sensor.house = { plus = ["grid"], minus = ["car"], scale = 1000 }
            """;

    @TempDir
    Path folder;

    private Result train(String forecast, String header, int rows, IntFunction<String> cells, String... flags)
            throws IOException {
        String text = IntStream.range(0, rows)
                .filter(row -> !cells.apply(row).isEmpty())
                .mapToObj(row ->
                        Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + row * Durations.HOUR) + "," + cells.apply(row))
                .collect(Collectors.joining("\n", "time," + header + "\n", "\n"));
        Path config = Files.writeString(folder.resolve("c.toml"), CONFIG + "forecast.f = { " + forecast + " }");
        Path file = Files.writeString(folder.resolve("h.csv"), text);
        return Result.of(Stream.concat(Stream.of("train", config, file), Stream.of(flags))
                .toArray());
    }

    private Forecast trained() {
        Config config = ConfigReader.read(TomlFile.read(folder.resolve("c.toml")), List.of());
        Pipeline pipeline = Pipeline.of(config);
        assertThat(StateImage.restore(
                        StateParts.learned(config, pipeline), StateImage.read(folder.resolve("c.state/state"))))
                .hasSize(1);
        return pipeline.forecasts().get(0);
    }

    /** The house draws 2 kW from 18:00 to 19:00, and else 1 kW. The car comes at any time. */
    @Test
    void hourlyRowsOfTheTermsTeachQuarterHoursOfTheirDifference() throws IOException {
        Chance chance = new Chance(1);
        train("target = 'house', step = '15m', horizon = '24h'", "grid,car", 30 * 24, row -> {
                    int car = chance.uniform(0, row) < 0.2 ? 7 : 0;
                    return (row % 24 == 18 ? 2 : 1) + car + "," + car;
                })
                .ok();
        assertEvening(trained());
    }

    @Test
    void aTotalsRiseBelongsToTheHourBeforeItsRow() throws IOException {
        IntFunction<String> totals = row -> (9000 + row + (row + 5) / 24) + ",0";
        train("target = 'house', step = '15m', horizon = '24h'", "grid,car", 30 * 24 + 1, totals, "--counter", "grid")
                .ok();
        assertEvening(trained());
    }

    /** A meter with a register for the night and one for the day, behind which a car draws 7 kW every fifth hour. */
    @Test
    void columnsThatAreAddedAndSubtractedAreLearnedAsOneAndAllNamed() throws IOException {
        IntFunction<String> watts = row -> {
            int car = row % 5 == 0 ? 7000 : 0;
            int total = (row % 24 == 18 ? 2000 : 1000) + car;
            return (row % 24 < 7 ? total + ",0," : "0," + total + ",") + car;
        };
        String[] flags = {"--column", "grid=night", "--plus", "day", "--minus", "wallbox"};
        Result result =
                train("target = 'grid', step = '15m', horizon = '24h'", "night,day,wallbox", 30 * 24, watts, flags);
        result.ok();
        assertThat(result.err()).contains("is column 'night' plus 'day' minus 'wallbox'.");
        assertEvening(trained());
    }

    private static void assertEvening(Forecast forecast) {
        assertThat(forecast.forecaster().progress(0)).isOne();
        for (int step = 68; step < 80; step++) {
            assertThat(forecast.outlook(0).expected()[step])
                    .as("step %d", step)
                    .isCloseTo(step / 4 == 18 ? 2000 : 1000, within(150f));
        }
    }

    @Test
    void aGapInHourlyRowsIsNotFilledIn() throws IOException {
        train("target = 'grid', step = '15m'", "grid", 10 * 24, row -> row < 24 || row >= 9 * 24 ? "" + row % 5 : "")
                .ok();
        assertThat(trained().forecaster().progress(0)).isCloseTo(2 / 7f, within(0.01f));
    }

    /** Nothing but the known signal tells one day from another. */
    @Test
    void aSignalKnownAheadIsLearnedFromItsColumn() throws IOException {
        Chance chance = new Chance(1);
        train(
                        "target = 'grid', known = ['sun'], step = '1h', horizon = 12",
                        "grid,radiation",
                        90 * 24,
                        row -> {
                            double sun = 800 * chance.uniform(0, row / 6);
                            return 3 * sun + "," + sun;
                        },
                        "--column",
                        "sun=radiation")
                .ok();
        assertThat(trained().scoreboard(0).skill()).isGreaterThan(0.8);
    }

    @Test
    void whatCannotBeTrainedIsNamed() throws IOException {
        assertThat(train("target = 'house', step = '1h'", "grid", 9, row -> "1").out())
                .contains("the file lacks car");
        assertThat(train("target = 'grid', step = '1m'", "grid", 9, row -> "1").out())
                .contains("rows at most 12m apart");
    }
}
