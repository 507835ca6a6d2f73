package limbic.tools.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
    private static final String BOARD = """
            board = { zone = "UTC", sample_period = "10s" }
            device.adc.type = "ads1115"
            sensor.power = { device = "adc", channel = 0, scale = 4000, unit = "W" }
            """;
    private static final String GUARD = """
            alarm.cap = { type = "demand", sensor = "power", above = 4000, shed = ["car"], reserve = 1000 }
            output.car = { pin = 27, load = 6000 }
            """;

    @TempDir
    Path folder;

    private Result backtest(String keys, String text, Object... flags) throws IOException {
        Path config = Files.writeString(folder.resolve("c.toml"), BOARD + keys);
        Path file = Files.writeString(folder.resolve("in.csv"), text);
        return Result.of(Stream.concat(Stream.of("backtest", config, file), Stream.of(flags))
                .toArray());
    }

    private static String power(String step, int rows, IntToDoubleFunction watts) {
        return Csv.series(step, rows, watts).replace("value", "power");
    }

    @Test
    void aBacktestAndALiveRunOnTheSameSignalSwitchInTheSameCycles() throws Exception {
        String keys = """
                forecast.load = { target = "power", step = "15m", horizon = 4 }
                alarm.high = { type = "limit", sensor = "power", above = 3000, on_delay = "1m", output = "lamp" }
                alarm.jump = { type = "rate", sensor = "power", within = "1m", above = 2500, off_delay = "5m" }
                alarm.ahead = { type = "forecast", forecast = "load", quantile = 0.9, above = 4000, output = "lamp" }
                alarm.odd = { type = "anomaly", learn = "6h", sensitivity = 1.5 }
                alarm.cap = { type = "demand", sensor = "power", above = 4000, follow_up_to = 4500, shed = ["car"] }
                output.lamp = { pin = 17, min_on = "10m" }
                output.car = { pin = 27, load = 3000, min_on = "2m", min_off = "2m" }
                """;
        Signal house = new World(1, ZoneOffset.UTC, 10_000).signal("house.power");
        int rows = 12 * 8640;
        IntToDoubleFunction watts = row -> Math.rint(house.at(SteppedRig.MONDAY_MILLIS + row * 10_000L));
        Path out = folder.resolve("out.csv");
        backtest(keys, power("10s", rows, watts), "--out", out).ok();

        // The first cycle comes 50 ms after the start, when the converter has a reading.
        SteppedRig rig = new SteppedRig(BOARD + keys, SteppedRig.MONDAY_MILLIS - 50);
        List<String> names = List.of("high", "jump", "ahead", "odd", "cap", "lamp", "car");
        List<String> live = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            rig.set(watts.applyAsDouble(row) + (rig.harness.board().pin(27).isHigh() ? 0 : 3000));
            rig.run("10s");
            StringBuilder states = new StringBuilder();
            rig.firmware.pipeline().alarms().forEach(alarm -> states.append(alarm.raised() ? 1 : 0));
            Stream.of(17, 27)
                    .forEach(pin -> states.append(rig.harness.board().pin(pin).isHigh() ? 1 : 0));
            live.add(states.toString());
        }
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(out)) {
            List<String> tested = reader.stream()
                    .map(row ->
                            String.join("", names.stream().map(row::getField).toList()))
                    .toList();
            assertThat(tested).hasSameSizeAs(live);
            for (int row = 0; row < rows; row++) {
                assertThat(tested.get(row)).as("row %d", row).isEqualTo(live.get(row));
            }
        }
        names.forEach(name -> assertThat(rig.count(name + " raised") + rig.count(name + " on"))
                .as(name)
                .isPositive());
    }

    @Test
    void alarmsAndOutputsAreCountedAndTimed() throws IOException {
        Result result =
                backtest("""
                alarm.high = { type = "limit", sensor = "power", above = 5000, on_delay = "30s", output = "lamp" }
                output.lamp = { pin = 17, min_on = "5m" }
                """, power("1m", 60, row -> row == 10 || (row >= 30 && row < 40) ? 6000 : 100), "--json");
        assertThat(result.number("alarms", 0, "raised")).isEqualTo(2);
        assertThat(result.number("alarms", 0, "seconds")).isEqualTo(30 + 570);
        assertThat(result.json("alarms", 0, "episodes", 1))
                .isEqualTo(Map.of("from", "2026-01-05T00:30:30Z", "until", "2026-01-05T00:40:00Z"));
        assertThat(result.number("outputs", 0, "seconds_on")).isEqualTo(300 + 570);
        assertThat(result.number("outputs", 0, "switchings")).isEqualTo(4);
        assertThat(result.err()).contains("1m apart, too coarse for the on_delay of 'high', 30s");
    }

    /** Yesterday's surge is repeated on the second day, fails to come on the third, and surprises on the fourth. */
    @Test
    void warningsAreScoredAgainstCrossingsBesideOtherQuantilesAndANaiveForecast() throws IOException {
        Result result = backtest(
                """
                forecast.load = { target = "power", step = "1h", horizon = 2, model = "seasonal" }
                alarm.ahead = { type = "forecast", forecast = "load", above = 5000 }
                """,
                power("1h", 6 * 24, row -> row % 24 == 18 && row / 24 != 3 && row / 24 != 0 ? 6000 : 100),
                "--json");
        assertThat((Map<?, ?>) result.json("alarms", 0, "warnings", 0))
                .extracting("configured", "crossings", "foreseen", "warnings", "came_to_nothing")
                .containsExactly(true, 4, 2, 3, 1);
        assertThat(result.number("alarms", 0, "warnings", 0, "median_lead_seconds"))
                .isCloseTo(3600, within(10.0));
        assertThat((List<?>) result.json("alarms", 0, "warnings"))
                .extracting("quantile")
                .containsExactly(null, 0.5, 0.75, 0.9, 0.95, 0.99, null);
        assertThat(result.json("alarms", 0, "warnings", 6, "baseline")).isEqualTo("seasonal");
    }

    @Test
    void eachMonthIsBilledWithAndWithoutShedding() throws IOException {
        Result result = backtest(GUARD, power("1m", 28 * 1440, row -> row < 27 * 1440 ? 1000 : 500), "--json");
        assertThat(result.json("alarms", 0, "months", 1, "month")).isEqualTo("2026-02");
        assertThat(result.number("alarms", 0, "months", 0, "without_shedding")).isCloseTo(7000, within(0.1));
        assertThat(result.number("alarms", 0, "months", 1, "without_shedding")).isCloseTo(6500, within(0.1));
        assertThat(result.number("alarms", 0, "months", 0, "with_shedding")).isBetween(3900.0, 4000.0);
        assertThat(result.number("alarms", 0, "months", 0, "without_loads")).isCloseTo(1000, within(0.1));
        assertThat(result.err()).contains("wants to run day and night");
    }

    @Test
    void aLoadThatTheFileContainsIsPutOffAndGetsAllItsEnergy() throws IOException {
        StringBuilder text = new StringBuilder("time,power,wallbox\n");
        for (int minute = 0; minute < 600; minute++) {
            int car = minute >= 60 && minute < 180 ? 6000 : 0;
            text.append(SteppedRig.MONDAY_MILLIS + minute * Durations.MINUTE + "," + (1000 + car) + "," + car + "\n");
        }
        Result result = backtest(GUARD, text.toString(), "--column", "car=wallbox", "--json");
        assertThat(result.number("alarms", 0, "months", 0, "without_shedding")).isCloseTo(7000, within(0.1));
        assertThat(result.number("alarms", 0, "months", 0, "with_shedding")).isLessThanOrEqualTo(4000);
        assertThat(result.number("outputs", 0, "load_served")).isCloseTo(1, within(1e-6));
    }

    /** In the fourth quarter-hour the two registers rise by 1.5 kWh, which is 6 kW. */
    @Test
    void theStartingConfigurationAndAMetersTwoRegistersShowWhatACapWouldSave() throws IOException {
        Path config = Files.writeString(
                folder.resolve("home.toml"), Result.of("init", "home").ok());
        Path file = Files.writeString(folder.resolve("p1.csv"), """
                time,Import T1 kWh,Import T2 kWh
                2026-01-05 21:00,8000.000,5000.000
                2026-01-05 21:15,8000.250,5000.000
                2026-01-05 21:30,8000.500,5000.000
                2026-01-05 21:45,8000.750,5000.000
                2026-01-05 22:00,8001.250,5001.000
                2026-01-05 22:15,8001.250,5001.250
                """);
        List<Object> command =
                new ArrayList<>(List.of("backtest", config, file, "--column", "power=T1", "--plus", "T2"));
        command.addAll(List.of("--counter", "power"));
        assertThat(Result.of(command.toArray()).err())
                .contains("give --scale power=1000", "is column 'Import T1 kWh' plus 'Import T2 kWh'.");
        command.addAll(List.of("--scale", "power=1000"));
        assertThat(Result.of(command.toArray()).ok()).contains("would have been 4000 W instead of 6000 W", "0.5 kWh");
    }

    @Test
    void aColumnThatSeemsToBeInAnotherUnitOrOnlyAPartIsPointedOut() throws IOException {
        String rows = power("15m", 99, row -> 0.2 + row % 3);
        assertThat(backtest(GUARD, rows.replace("power", "power (kWh)"), "--scale", "power=1000")
                        .err())
                .contains("If it is kWh a row, give --scale power=4000");
        String hoursAndQuarters = IntStream.range(0, 192)
                .mapToObj(q -> Instant.ofEpochSecond(1_736_726_400L + 900L * q) + (q % 4 == 0 ? ",2" : ",") + ",0.1")
                .collect(Collectors.joining("\n", "time,power (kWh),car (kWh)\n", "\n"));
        assertThat(backtest(GUARD, hoursAndQuarters, "--column=power=power", "--plus=car")
                        .err())
                .contains("give --scale power=1000.");
        assertThat(backtest(GUARD, rows).err()).contains("never passes 2.2", "--scale power=1000");
        String tariffs = rows.replace("power", "Import T1,Import T2").replaceAll("(?m)(Z,.*)$", "$1,1");
        assertThat(backtest(GUARD, tariffs, "--column", "power=T1").err()).contains("--plus 'Import T2'");
        assertThat(backtest(GUARD, tariffs, "--column", "power=T1", "--column", "power=T2")
                        .refusal())
                .contains("--plus");
    }

    @Test
    void hourlyMeansBeforeFinerRowsArePointedOut() throws IOException {
        String fine = power("1m", 9 * 1440, row -> row % 7)
                .lines()
                .filter(line -> line.compareTo("2026-01-07") > 0 || line.contains(":00:00Z"))
                .collect(Collectors.joining("\n"));
        assertThat(backtest(GUARD, fine).err()).contains("an hour apart until 2026-01-07 00:00:00");
    }

    @Test
    void aFileThatCannotServeIsRefusedWithARemedy() throws IOException {
        assertThat(backtest(GUARD, Csv.series("1m", 9, row -> 1)).refusal())
                .contains("--column SENSOR=COLUMN", "value");
        assertThat(backtest(GUARD, power("1m", 9, row -> 1), "--column", "powr=power")
                        .refusal())
                .contains("did you mean 'power'?");
        assertThat(backtest(GUARD, power("1m", 9, row -> 1) + "2099-01-01T00:00:00Z,1\n")
                        .refusal())
                .contains("a row with a wrong date");
        assertThat(backtest(GUARD, power("1h", 9, row -> 1)).err()).contains("so the true peaks were higher");
    }
}
