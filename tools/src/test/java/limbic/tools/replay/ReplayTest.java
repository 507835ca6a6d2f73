package limbic.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"nfn", "amhnfs"})
    void theDefaultsBeatTheLastValueOnNewEnglandsLoad(String model) throws IOException {
        Result result = Result.of(
                "replay",
                Project.data("series/iso-new-england-load-hourly-2004-2009.csv"),
                "--target",
                "load_mw",
                "--model",
                model,
                "--json");
        assertThat(result.number("unscored_steps")).isEqualTo(28 * 24);
        assertThat(result.number("errors", "model", "rmse"))
                .isLessThan(0.7 * result.number("errors", "persistence", "rmse"));
    }

    @Test
    void thereIsARowForEveryStepAndForecastsGoOnThroughGaps() throws IOException {
        String text = "time,value\n2026-01-05T00:00,1\n2026-01-05T00:30,2\n2026-01-05T03:00,5\n";
        Csv.written(
                folder,
                text,
                "replay",
                "--model",
                "persistence",
                "--step",
                "1h",
                "--horizon",
                2,
                "--zone",
                "Europe/Vienna");
        assertThat(folder.resolve("out.csv")).hasContent("""
                time,actual,h1,h2
                2026-01-05T00:00:00+01:00,1.5,1.5,1.5
                2026-01-05T01:00:00+01:00,,1.5,1.5
                2026-01-05T02:00:00+01:00,,1.5,1.5
                2026-01-05T03:00:00+01:00,5,5,5
                """);
    }

    @Test
    void seasonalRepeatsYesterday() throws IOException {
        var rows = Csv.written(folder, Csv.series("1h", 60, t -> t), "replay", "--model", "seasonal", "--horizon", 25);
        assertThat(rows.get(50))
                .containsEntry("h1", "27")
                .containsEntry("h24", "50")
                .containsEntry("h25", "27");
    }

    @Test
    void thePrintedScoreIsThatOfTheWrittenForecastsAndStandsBesideTheBaselines() throws IOException {
        var rows = Csv.written(folder, Csv.series("1h", 400, t -> Math.sin(t) + t % 7), "replay", "--horizon", 3);
        Path file = folder.resolve("in.csv");
        assertThat(Result.of("replay", file, "--horizon", 3, "--json").number("errors_by_horizon", 2, "model", "rmse"))
                .isCloseTo(Csv.rmse(rows, 3, 100), withinPercentage(0.01));
        assertThat(Result.of("replay", file).ok()).contains("RMSE", "persistence", "seasonal");
    }

    @Test
    void theBandsOfAModelWithoutItsOwnAreCalibrated() throws IOException {
        Chance chance = new Chance(1);
        var rows = Csv.written(
                folder,
                Csv.series("1s", 5000, t -> chance.normal(0, t)),
                "replay",
                "--model",
                "nfn",
                "--quantiles",
                "0.9,0.025");
        double[] actual = Csv.column(rows, "actual");
        double[] high = Csv.column(rows, "h1_q90");
        assertThat(rows.get(0).keySet()).containsExactly("time", "actual", "h1", "h1_q2.5", "h1_q90");
        assertThat(IntStream.range(999, 4999)
                        .filter(t -> actual[t + 1] > high[t])
                        .count())
                .isBetween(360L, 440L);
    }

    @Test
    void badRequestsAreRefusedAndNothingIsLost() throws IOException {
        String text = Csv.series("1h", 10, t -> t);
        Path file = Files.writeString(folder.resolve("in.csv"), text);
        assertThat(Result.of("replay", file, "--out", file).refusal()).contains("also the input");
        assertThat(file).hasContent(text);
        assertThat(Result.of("replay", file, "--target", "watts").refusal()).contains("Its columns are: value");
        assertThat(Result.of("replay", file, "--model", "nfn", "--set", "rate=7")
                        .refusal())
                .contains("rate must be a number from 0 to 2");
        assertThat(Result.of("replay", file, "--horizon", 0).refusal()).contains("--horizon must be from 1");
        assertThat(Result.of("replay", file, "--step", "1ms").refusal()).contains("give a longer --step");
        assertThat(Result.of("replay", file, "--quantiles", "90").refusal()).contains("from 0.01 to 0.99");
    }

    @Test
    void fullWidthDigitsAreNumbers(@TempDir Path scratch) throws IOException {
        String text = Csv.series("1h", 30, t -> 7).replaceFirst(",7\n", ",１２．５\n");
        assertThat(Csv.column(Csv.written(scratch, text, "replay"), "actual")[0])
                .isEqualTo(12.5);
    }
}
