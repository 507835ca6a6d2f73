package limbic.tools.replay;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.tools.show.CsvOutput;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that meet estimates, on a file in which heat is a parabola over flow, and rises with the room. */
class EstimateTest {
    private static final int ROWS = 2000;
    private static final String CONFIG = """
            board = { zone = "UTC", sample_period = "1m" }
            device.adc.type = "ads1115"
            sensor.flow = { device = "adc", channel = 0, unit = "L/min" }
            sensor.room = { device = "adc", channel = 1, unit = "°C" }
            sensor.heat_lab = { device = "adc", channel = 2, unit = "°C", fallback = "heat" }
            estimate.heat = { target = "heat_lab", inputs = ["flow", "room"] }
            """;

    @TempDir
    Path folder;

    private final double[] flows = new Random(1).doubles(ROWS, 50, 150).toArray();
    private final double[] rooms = new Random(2).doubles(ROWS, 10, 30).toArray();

    private double truth(int row) {
        return 0.002 * flows[row] * flows[row] + rooms[row];
    }

    private String text(IntToDoubleFunction target) {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + row * 60_000L) + "," + flows[row] + ","
                        + rooms[row] + "," + CsvOutput.number(target.applyAsDouble(row)))
                .collect(joining("\n", "time,flow,room,heat_lab\n", "\n"));
    }

    private Path file(IntToDoubleFunction target) throws IOException {
        return Files.writeString(folder.resolve("plant.csv"), text(target));
    }

    private double[] estimates(IntToDoubleFunction target) throws IOException {
        return Csv.column(Csv.written(folder, text(target), "estimate", "--target", "heat"), "estimate");
    }

    @Test
    void aRowIsEstimatedWithoutItsOwnTargetOrAnyLaterOne() throws IOException {
        double[] whole = estimates(this::truth);
        double[] cut = estimates(row -> row < 1000 ? truth(row) : row == 1000 ? 0 : Double.NaN);
        assertThat(Arrays.copyOf(cut, 1001)).containsExactly(Arrays.copyOf(whole, 1001));
        assertThat(cut).hasSize(ROWS);
        assertThat(cut[ROWS - 1]).isCloseTo(truth(ROWS - 1), within(0.5));
    }

    @Test
    void itIsScoredOnWhatWasHiddenBesideBothBaselines() throws IOException {
        Result result = Result.of("estimate", file(this::truth), "--target", "heat", "--json");
        assertThat(result.number("hidden")).isEqualTo(0.35 * ROWS);
        assertThat(result.number("rmse")).isLessThan(0.2);
        // What a line leaves of a parabola a x² over a width w is a w² / √180.
        assertThat(result.number("linear", "rmse")).isCloseTo(20 / Math.sqrt(180), within(0.1));
        assertThat(result.number("last_given", "rmse")).isGreaterThan(12);
        assertThat(result.json("inputs", 0, "name")).isEqualTo("flow");
    }

    @Test
    void aColumnThatIsFilledForwardTeachesOnlyItsNewValues() throws IOException {
        Result result = Result.of("estimate", file(row -> truth(row - row % 5)), "--target", "heat", "--json");
        assertThat(result.number("learned")).isBetween(395.0, 400.0);
        assertThat(result.number("rmse")).isLessThan(0.5);
    }

    @Test
    void aLateTargetIsScoredAgainstTheEstimateOfItsOwnTime() throws IOException {
        Path late = file(row -> row < 45 ? Double.NaN : truth(row - 45));
        assertThat(Result.of("estimate", late, "--target", "heat", "--delay", "45m", "--json")
                        .number("rmse"))
                .isLessThan(0.2);
    }

    @Test
    void aWildReadingIsCountedAndNotScored() throws IOException {
        Path wild = file(row -> row == 1050 ? 61_234 : truth(row));
        assertThat(Result.of("estimate", wild, "--target", "heat", "--json").number("rmse"))
                .isLessThan(0.2);
        assertThat(Result.of("estimate", wild, "--target", "heat").ok()).contains("1 wild reading");
    }

    @Test
    void aLevelThatIsExactlySteadyIsNoWildValue() throws IOException {
        IntUnaryOperator power = row -> row % 12 < 4 ? 5999 + row % 3 : 1000;
        Path file = Files.writeString(
                folder.resolve("steady.csv"),
                IntStream.range(0, 1200)
                        .mapToObj(row -> power.applyAsInt(row) + "," + (2 * power.applyAsInt(row) + row % 2))
                        .collect(Collectors.joining("\n", "power,heat\n", "\n")));
        assertThat(Result.of("estimate", file, "--target", "heat", "--json").number("rmse"))
                .isLessThan(5);
    }

    private Path pump(IntFunction<String> flowAndPower) throws IOException {

        return Files.writeString(
                folder.resolve("pump.csv"),
                IntStream.range(0, 2000)
                        .mapToObj(row -> Instant.ofEpochSecond(1_736_726_400L + 300L * row) + ","
                                + row * 37 % 100 / 100.0 + "," + flowAndPower.apply(row))
                        .collect(Collectors.joining("\n", "time,room,flow,power\n", "\n")));
    }

    @Test
    void aTargetWithOnlyTwoLevelsIsNoHeldOne() throws IOException {
        Path file = pump(row -> row % 288 < 96 ? 100 + row % 3 + ",3000" : "0,0");
        assertThat(Result.of("estimate", file, "--target", "power", "--json").number("rmse"))
                .isLessThan(30);
    }

    @Test
    void aCurveRunsStraightWhereItsInputNeverWas() throws IOException {
        Path file = pump(
                row -> row % 53 < 3 ? 80 + row % 31 + "," + (150 + 30 * (80 + row % 31) + 4 * (row % 7)) : "0,150");
        Result result = Result.of("estimate", file, "--target", "power", "--json");
        for (int point = 0; point < 25; point++) {
            assertThat(result.number("inputs", 0, "estimates", point))
                    .isCloseTo(162 + 30 * result.number("inputs", 0, "values", point), within(40.0));
        }
    }

    @Test
    void whereABoardWouldGiveNoEstimateNoneIsScored() throws IOException {
        Path file = pump(row -> (row > 1500 && row < 1700 ? "" : row % 41) + "," + 30 * (row % 41));
        assertThat(Result.of("estimate", file, "--target", "power", "--json").number("rmse"))
                .isLessThan(10);
    }

    @Test
    void aTargetThatNeverComesOrHardlyIsRefusedWithItsCause() throws IOException {
        assertThat(Result.of("estimate", file(row -> Double.NaN), "--target", "heat")
                        .refusal())
                .contains("no numbers");
        Path few = file(row -> row % 400 == 9 ? truth(row) : Double.NaN);
        assertThat(Result.of("estimate", few, "--target", "heat").refusal()).contains("5 new readings", "a dozen");
        assertThat(Result.of("estimate", few, "--target", "heat", "--inputs", "heat")
                        .refusal())
                .contains("itself");
    }

    @Test
    void whatWasTrainedIsExplainedInTrueWordsAndUnits() throws IOException {
        Path config = Files.writeString(folder.resolve("limbic.toml"), CONFIG);
        Path state = folder.resolve("state");
        assertThat(Result.of("train", config, file(this::truth), "--out", state).ok())
                .contains("Trained heat on 1,99");
        Matcher rule = Pattern.compile(
                        "When flow is high \\(above (\\d+) L/min\\) and room is low \\(below (\\d+) °C\\),"
                                + " heat_lab is about ([\\d.]+) °C, give or take [\\d.]+ \\((\\d+)% of the time")
                .matcher(Result.of("explain", state).ok());
        assertThat(rule.find()).isTrue();
        DoubleSummaryStatistics then = IntStream.range(0, ROWS)
                .filter(row ->
                        flows[row] > Integer.parseInt(rule.group(1)) && rooms[row] < Integer.parseInt(rule.group(2)))
                .mapToDouble(this::truth)
                .summaryStatistics();
        assertThat(Double.parseDouble(rule.group(3))).isCloseTo(then.getAverage(), within(1.0));
        assertThat(Double.parseDouble(rule.group(4))).isCloseTo(100.0 * then.getCount() / ROWS, within(1.0));
    }

    @Test
    void aBacktestMarksWhereTheFallbackStoodIn() throws IOException {
        Path config = Files.writeString(folder.resolve("limbic.toml"), CONFIG);
        Path out = folder.resolve("out.csv");
        Result.of("backtest", config, file(row -> row < 1500 ? truth(row) : Double.NaN), "--out", out)
                .ok();
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).isEqualTo("time,flow,room,heat_lab,heat,heat_residual,heat_lab.estimated");
        assertThat(lines.get(1500)).endsWith(",0");
        assertThat(lines.get(ROWS)).endsWith(",,1");
        assertThat(Double.parseDouble(lines.get(ROWS).split(",")[3])).isCloseTo(truth(ROWS - 1), within(0.5));
    }

    @Test
    void thePlantDemoCarriesOnWhileItsSensorIsUnplugged() {
        String printed = Result.of("demo", "plant").ok();
        assertThat(printed).contains("alarm broken_sensor raised");
        List<MatchResult> rows = Pattern.compile("([\\d.]+) °C +([\\d.]+) °C, estimated")
                .matcher(printed)
                .results()
                .toList();
        assertThat(rows)
                .hasSize(8)
                .allMatch(row -> Math.abs(Double.parseDouble(row.group(1)) - Double.parseDouble(row.group(2))) < 0.6);
    }
}
