package limbic.tools.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command takes the same meaning from the same rows. */
class AgreementTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-01-05T00:00:00Z");
    private static final String HISTORY = "last_changed,state,entity_id\n";

    @TempDir
    Path folder;

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count)
                .mapToObj(row)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String at(long minutes) {
        return MIDNIGHT.plusSeconds(60 * minutes).toString();
    }

    private List<String[]> written(String text, List<Object> command, String... flags) throws IOException {
        Path out = folder.resolve("out.csv");
        Path file = Files.writeString(folder.resolve("in.csv"), text);
        Result.of(Stream.of(command, List.of(file, "--out", out), List.of(flags))
                        .flatMap(List::stream)
                        .toArray())
                .ok();
        return Files.readAllLines(out).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static double[] values(List<String[]> rows) {
        return rows.stream()
                .mapToDouble(row -> row[1].isEmpty() ? Double.NaN : Double.parseDouble(row[1]))
                .toArray();
    }

    /** A value for each five minutes. */
    private double[] backtested(String text, String... flags) throws IOException {
        Path config = Files.writeString(folder.resolve("c.toml"), """
                board = { zone = "UTC", sample_period = "1m" }
                device.adc.type = "ads1115"
                sensor.v = { device = "adc", channel = 0, scale = 4000 }
                """);
        double[] minutes = values(written(text, List.of("backtest", config), flags));
        return IntStream.range(0, minutes.length / 5)
                .mapToDouble(n -> minutes[5 * n])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOutageIsMissingInABacktestToo(boolean uneven) throws IOException {
        String text = "time,v\n"
                + rows(200, r -> r >= 100 && r < 160 ? "" : at(15L * r + (uneven ? r % 2 * 13 : 0)) + ",700");
        double[] values = backtested(text);
        assertThat(Arrays.copyOfRange(values, 0, 298)).containsOnly(700);
        assertThat(Arrays.stream(values, 310, 480).filter(Double::isFinite)).isEmpty();
        assertThat(values[490]).isEqualTo(700);
    }

    @Test
    void aSlowerStretchOfRowsIsNoOutage() throws IOException {
        String text = "time,v\n" + rows(10, h -> at(60L * h) + ",1") + rows(300, r -> at(600 + 15L * r) + ",2");
        assertThat(Arrays.copyOfRange(backtested(text), 0, 120)).containsOnly(1);
    }

    @Test
    void aTotalThatChangesLessOftenThanTheStepIsSpreadOverTheTimeBefore() throws IOException {
        String text = HISTORY + rows(100, h -> at(60L * h) + "," + (5000 + 2 * h) + ",sensor.v");
        double[] replayed = values(written(text, List.of("replay"), "--counter", "--step=15m"));
        assertThat(Arrays.copyOfRange(replayed, 0, 396)).containsOnly(0.5);
        assertThat(Arrays.copyOfRange(backtested(text, "--column=v=sensor.v", "--counter=v"), 0, 1188))
                .containsOnly(2);
    }

    @Test
    void aBurstThatWasInDoubtKeepsItsEnergy() throws IOException {
        String text = "time,v\n" + rows(48, h -> at(60L * h) + "," + (5000 + 2 * Math.min(h, 20) + (h > 20 ? 100 : 0)));
        assertThat(Arrays.stream(backtested(text, "--counter=v")).sum() / 12).isCloseTo(140, within(0.01));
    }

    /** On the second day, as much is used at 11:00 as on the whole first. */
    @Test
    void aFallAtMidnightIsADailyResetFromTheFirstOn() throws IOException {
        String text = "time,v\n" + rows(47, h -> at(60L * h) + "," + (h % 24 + 1 + (h >= 35 ? 25 : 0)) / 10.0);
        assertThat(Arrays.stream(values(written(text, List.of("replay"), "--counter")))
                        .filter(Double::isFinite)
                        .sum())
                .isCloseTo(4.6 + 2.5, within(1e-3));
        assertThat(Arrays.stream(backtested(text, "--counter=v")).sum() / 12).isCloseTo(4.6 + 2.5, within(1e-3));
    }

    /** A pump runs for five minutes of each hour, in 30 rows, and rests in one. */
    @ParameterizedTest
    @ValueSource(strings = {"detect", "estimate --target=sensor.v"})
    void aHistoryOfChangesGivesSamplesByTime(String command) throws IOException {
        String text = HISTORY
                + rows(31 * 48, r -> {
                    Instant time = MIDNIGHT.plusSeconds(3600L * (r / 31) + 10 * (r % 31));
                    int value = r % 31 == 30 ? 200 : 2000 + r * r % 17;
                    return time + "," + value + ",sensor.v\n" + time + "," + value / 3 + ",sensor.w";
                });
        List<String[]> samples = written(text, List.of((Object[]) command.split(" ")));
        long running = samples.stream()
                .filter(row -> Instant.parse(row[0]).getEpochSecond() % 3600 < 300)
                .count();
        assertThat(running).isEqualTo(30 * 48);
        assertThat((double) running / samples.size()).isBetween(0.08, 0.25);
    }

    private static final String TAGS = "TagName,DateTime,Value\n";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tagsThatAreStampedApartAreAddedWhileTheyHold(boolean onChange) throws IOException {
        String text = TAGS
                + rows(300, r -> "a," + at(5L * r) + ",1000")
                + rows(300, r -> onChange && r % 50 > 0 ? "" : "b," + at(5L * r).replace(":00Z", ":02Z") + ",500");
        double[] replayed = values(written(text, List.of("replay"), "--target=a", "--plus=b", "--step=1h"));
        assertThat(Arrays.copyOfRange(replayed, 1, 24)).containsOnly(1500);
    }

    @Test
    void aSetPointThatSeldomChangesHoldsAndATagWithABeatLapses() throws IOException {
        String text = TAGS
                + rows(600, r -> r >= 300 && r < 400 ? "" : "p," + at(5L * r) + "," + (r % 7 + r % 3))
                + rows(600, r -> "y," + at(5L * r + 1) + "," + r % 7)
                + rows(6, r -> "sp," + at(500L * r) + "," + (16 + r));
        List<String[]> estimated = written(text, List.of("estimate"), "--target=p");
        assertThat(estimated)
                .filteredOn(row -> row[0].compareTo(at(1510)) > 0 && row[0].compareTo(at(2000)) < 0)
                .isNotEmpty()
                .allMatch(row -> row[1].isEmpty());
        assertThat(estimated.get(estimated.size() - 1)[2]).isNotEmpty();
        assertThat(Arrays.copyOfRange(values(written(text, List.of("replay"), "--target=sp", "--step=1h")), 0, 8))
                .containsOnly(16);
    }

    @Test
    void theTermsOfASumAreInOneUnit() throws IOException {
        String text = "time,v,b\n" + rows(30, h -> at(60L * h) + ",1000 W,1.5 kW");
        assertThat(values(written(text, List.of("replay"), "--target=v", "--plus=b")))
                .containsOnly(2500);
        assertThat(backtested(text, "--column=v=v", "--plus=b")).containsOnly(2500);
    }

    @Test
    void aBareNumberIsInTheHeadersUnitAndWithoutOneIsNotGuessedAt() throws IOException {
        String cells = rows(30, h -> at(60L * h) + (h == 9 ? ",1000 W" : ",1"));
        assertThat(values(written("time,v (kW)\n" + cells, List.of("replay")))).containsOnly(1);
        Path file = Files.writeString(
                folder.resolve("bare.csv"), "time,v\n" + rows(30, h -> at(60L * h) + (h == 9 ? ",1 kW" : ",1000")));
        assertThat(Result.of("replay", file).refusal()).contains("no unit", "header");
    }

    @Test
    void aTotalInARowWithAnEndWasReadAtThatEnd() throws IOException {
        String text = "Start,End,v\n"
                + rows(30, h -> at(60L * h) + "," + at(60L * h + 60) + "," + (5000 + h + (h >= 18 ? 5 : 0)));
        assertThat(written(text, List.of("replay"), "--counter"))
                .filteredOn(row -> row[1].equals("6"))
                .extracting(row -> row[0])
                .containsExactly(at(18 * 60));
    }

    @Test
    void theHourThatADailyTotalNeverShowsIsMissingAndCostsNoOther() throws IOException {
        String text = "time,v\n" + rows(97, h -> at(60L * h) + "," + h % 24);
        assertThat(Arrays.stream(values(written(text, List.of("replay"), "--counter")))
                        .filter(Double::isFinite))
                .hasSize(92)
                .containsOnly(1.0);
    }

    @Test
    void aBacktestSaysWhereItSpreadATotalAndCallsNoSteadyValueCoarse() throws IOException {
        Path config = Files.writeString(folder.resolve("c.toml"), """
                board = { zone = "UTC", sample_period = "1m" }
                device.adc.type = "ads1115"
                sensor.v = { device = "adc", channel = 0, scale = 4000, unit = "W" }
                alarm.cap = { type = "demand", sensor = "v", above = 4000 }
                """);
        Path file = Files.writeString(
                folder.resolve("in.csv"),
                "time,v\n" + rows(900, m -> m > 300 && m < 600 ? "" : at(m) + "," + (50_000 + 20 * m)));
        assertThat(Result.of("backtest", config, file, "--counter=v").err()).contains("spread evenly over 4h59m");
        Files.writeString(
                file, HISTORY + rows(200, r -> at(r / 50 * 1440L + r % 50) + "," + (1000 + r % 7) + ",sensor.v"));
        assertThat(Result.of("backtest", config, file).err()).doesNotContain("coarse");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBacktestAddsColumnsThatTakeTurnsOrComeLessOften(boolean turns) throws IOException {
        String text = "time,a,b\n"
                + rows(
                        288,
                        r -> at(5L * r)
                                + (turns ? r % 96 < 48 ? ",1400," : ",,1400" : r % 3 == 0 ? ",1000,400" : ",1000,"));
        assertThat(backtested(text, "--column=v=a", "--plus=b")).hasSize(288).containsOnly(1400);
    }
}
