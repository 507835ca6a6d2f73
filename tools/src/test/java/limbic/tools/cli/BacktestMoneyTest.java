package limbic.tools.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ten days of June in which each costs 0.1 from 14:00 to 17:00, and 0.3 otherwise. The house draws 500 W. */
class BacktestMoneyTest {
    private static final String BOARD = """
            board = { zone = "UTC", sample_period = "1m" }
            device.adc.type = "ads1115"
            sensor.grid = { device = "adc", channel = 0, scale = 4000, unit = "W" }
            output.boiler.pin = 17
            """;
    private static final String BOILER = BOARD + """
            mqtt = { url = "tcp://127.0.0.1:1883", known.price.topic = "price" }
            tariff = { meter = "grid", import = "price", currency = "EUR" }
            load.boiler = { output = "boiler", power = 2000, needs = "3h", by = "00:00" }
            """;

    @TempDir
    Path folder;

    private Result backtest(String toml, IntToDoubleFunction priceByHour, Object... options) throws IOException {
        Path file = Files.writeString(
                folder.resolve("h.csv"),
                IntStream.range(0, 240)
                        .mapToObj(hour -> Instant.parse("2026-06-01T00:00:00Z").plusSeconds(3600L * hour) + ",500,"
                                + priceByHour.applyAsDouble(hour))
                        .collect(joining("\n", "time,grid,price\n", "\n")));
        return Result.of(Stream.concat(
                        Stream.of("backtest", Files.writeString(folder.resolve("c.toml"), toml), file),
                        Stream.of(options))
                .toArray());
    }

    private static double usual(int hour) {
        return hour % 24 >= 14 && hour % 24 < 17 ? 0.1 : 0.3;
    }

    @Test
    void theLoadIsPricedAsItRanOnANightTimerAndWithHindsight() throws IOException {
        String peak = "alarm.peak = { type = 'demand', sensor = 'grid', above = 6000, price = 4 }";
        Result result = backtest(BOILER + peak, BacktestMoneyTest::usual, "--json");
        assertThat(result.number("costs", 0, "loads_kwh")).isCloseTo(60, within(0.01));
        assertThat(result.number("costs", 0, "configured")).isCloseTo(6, within(0.01));
        assertThat(result.number("costs", 0, "night_timer")).isCloseTo(18, within(0.01));
        assertThat(result.number("costs", 0, "hindsight")).isCloseTo(6, within(0.01));
        assertThat(result.number("costs", 0, "all_energy"))
                .isCloseTo(6 + 10 * 0.5 * (21 * 0.3 + 3 * 0.1), within(0.01));
        assertThat(result.number("alarms", 0, "peak_costs", 0, "configured")).isCloseTo(10, within(0.01));
        assertThat(backtest(BOILER, BacktestMoneyTest::usual).ok())
                .contains("boiler would have cost 6.00 EUR, which is 12.00 EUR less than on a night timer.");
    }

    /**
     * Its day ends at 09:00. One night is free, which is known before cheap hours at 14:00, but not before those at
     * 10:00.
     */
    @ParameterizedTest
    @CsvSource({"10, 1", "14, 0"})
    void tomorrowsPricesAreKnownFromOneInTheAfternoon(int cheapHour, String runsThen) throws IOException {
        Path out = folder.resolve("out.csv");
        backtest(
                        BOILER.replace("00:00", "09:00"),
                        hour -> hour / 24 == 6 && hour % 24 < 4
                                ? 0
                                : hour % 24 >= cheapHour && hour % 24 < cheapHour + 3 ? 0.1 : 0.3,
                        "--out",
                        out)
                .ok();
        assertThat(Files.readAllLines(out))
                .filteredOn(row -> row.startsWith("2026-06-06T" + cheapHour + ":30"))
                .singleElement()
                .asString()
                .endsWith("," + runsThen);
    }

    @Test
    void aMeterThatIsASumIsPricedLikeAnyOther() throws IOException {
        String sum = BOILER.replace("meter = \"grid", "meter = \"net") + "sensor.net = { plus = ['grid'], unit = 'W' }";
        assertThat(backtest(sum, BacktestMoneyTest::usual, "--json").number("costs", 0, "configured"))
                .isCloseTo(6, within(0.01));
    }

    @Test
    void daysOnWhichANeedWasNotMetAreCounted() throws IOException {
        String hour = "schedule.hour = { from = '01:00', until = '02:00' }";
        Result result =
                backtest(BOILER.replace("by =", "during = 'hour', by =") + hour, BacktestMoneyTest::usual, "--json");
        assertThat(result.err()).contains("Load 'boiler' fell short of its need on 9 days, by up to 2h.");
        assertThat(result.number("loads", 0, "days_short")).isEqualTo(9);
        assertThat(Result.of("check", folder.resolve("c.toml")).err())
                .contains("load 'boiler' needs 3h, but on some days may run for only 1h");
    }

    @Test
    void aMissingPriceIsNamedAndNoCostIsMadeUp() throws IOException {
        Result result = backtest(
                BOILER.replace("known.price", "known.spot").replace("import = \"price", "import = \"spot"), hour -> 1);
        assertThat(result.err()).contains("The tariff goes without 'spot'");
        assertThat(result.ok()).doesNotContain("EUR");
    }

    @Test
    void anOutputThatIsNotFedBackIsNamed() throws IOException {
        Result result = backtest(
                BOARD + "alarm.sun = { type = 'limit', sensor = 'grid', below = 600, output = 'boiler' }", hour -> 1);
        assertThat(result.err()).contains("Output 'boiler' is not fed back into sensor 'grid'");
    }
}
