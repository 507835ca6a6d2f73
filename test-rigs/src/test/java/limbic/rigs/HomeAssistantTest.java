package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The real process against a stand-in for Home Assistant. */
@Tag("full")
class HomeAssistantTest extends WithHomeAssistant {
    private static final String GRID = """
            sensor.grid = { device = "home", entity = "sensor.grid_power", unit = "W" }
            alarm.high = { type = "limit", sensor = "grid", above = 5000 }
            """;

    @Test
    void theOfficialClientAcceptsTheStandIn() throws Exception {
        try (Child client = new Child(new ProcessBuilder(
                "node",
                FakeHomeAssistant.FOLDER + "/official-client.js",
                home.url(),
                FakeHomeAssistant.TOKEN,
                "sensor.grid_power"))) {
            Project.await("the first state", () -> client.out().contains("state:"));
            home.set("sensor.grid_power", "7");
            home.steer("{'states': {'sensor.grid_power': {'attributes': {'unit_of_measurement': 'W'}}}}");
            home.steer("{'states': {'sensor.grid_power': null}}");
            assertThat(client.finish().ok()).isEqualTo("""
                    wrong token refused: true
                    zone: UTC
                    no such command: unknown_command
                    forecasts: 48
                    state: 0.4 kW
                    state: 7 kW
                    state: 7 W
                    state: undefined undefined
                    """);
        }
    }

    @Test
    void fromAnAddressAndATokenARealHomesYearIsLearnedAndPublished() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            String text = Result.of(
                            "init",
                            "home-assistant",
                            "--url",
                            home.url(),
                            "--token-file",
                            home.tokenFile,
                            "--mqtt",
                            broker.url())
                    .ok();
            assertThat(text)
                    .contains("known = [\"outdoor\"]", "known = [\"clouds\"]")
                    .doesNotContain(FakeHomeAssistant.TOKEN);
            Path config = Files.writeString(
                    folder.resolve("c.toml"), text.replace("[board]", "[board]\nsocket = 'run/control'") + "id = 'b'");
            try (Child board = new Child(Project.launcher("run", config))) {
                home.assertItsYearIsLearned(broker, "b");
                assertThat(status().number("loop_allocated_bytes")).isLessThan(AllocationTest.LINKING_BYTES);
                assertThat(board.stop().err())
                        .contains("forecast load has learned from 3", "forecast solar has learned from 3")
                        .doesNotContain(FakeHomeAssistant.TOKEN, "does not give");
            }
            String before = home.steer("{}");
            assertThat((List<?>) Result.at(before))
                    .allMatch(type -> type.toString().matches("auth|ping|.*(get_|subscribe|statistics_during).*"));
            try (Child board = new Child(Project.launcher("run", config))) {
                board.awaitLog("Home Assistant: connected");
                broker.await("limbic/b/availability", "online");
                assertThat(board.stop().err()).contains("restored 2 of 2").doesNotContain("statistics");
            }
        }
    }

    @Test
    void limitsWorkWhileTheRecorderStartsAndTrainingFollows() throws Exception {
        home.steer("{'starting': true}");
        try (Child board = run(GRID + """
                sensor.import = { device = "home", entity = "sensor.import", counter_per = "1h", unit = "W" }
                forecast.import = { target = "import", step = "1h" }
                forecast.grid = { target = "grid", step = "1h" }
                """)) {
            board.awaitLog("has no statistics yet");
            home.set("sensor.grid_power", "6.5");
            board.awaitLog("alarm high raised: grid is 6500 W");
            home.steer("{'starting': false}");
            board.awaitLog("forecast import has learned from");
            board.awaitLog(
                    "forecast grid learns as it goes, since Home Assistant has no statistics of sensor.grid_power");
            assertThat(status().number("forecasts", 0, "learning_progress")).isOne();
        }
    }

    @Test
    void aRestartARenamingAndANewUnitAreEachSaidOrSurvived() throws Exception {
        try (Child board = run(GRID)) {
            board.awaitLog("connected");
            awaitValue(0, 400.0);
            home.steer("{'down': true}");
            board.awaitLog("sensor grid is unavailable");
            board.awaitLog("HTTP status 502");
            home.steer("{'down': false}");
            awaitValue(0, 400.0);
            home.steer("{'states': {'sensor.grid_power': null}}");
            board.awaitLog("sensor.grid_power, for sensor 'grid', does not exist, or not yet: if it was renamed");
            awaitValue(0, null);
            home.steer(
                    "{'states': {'sensor.grid_power': {'state': '2', 'attributes': {'unit_of_measurement': 'kWh'}}}}");
            board.awaitLog("is in kWh, which cannot become W");
            home.steer("{'states': {'sensor.grid_power': {'attributes': {'unit_of_measurement': 'W'}}}}");
            awaitValue(0, 2.0);
            home.set("sensor.grid_power", "unknown");
            awaitValue(0, null);
            home.set("sensor.grid_power", "9".repeat(3 << 20));
            home.set("sensor.grid_power", "3");
            awaitValue(0, 3.0);
            assertThat(status().number("loop_allocated_bytes")).isLessThan(AllocationTest.LINKING_BYTES);
            assertThat(board.stop().err()).contains("over the limit of 2 MiB");
        }
    }

    /** The total was 5 kWh behind when it was first seen, and the inverter wakes with its whole life's yield. */
    @Test
    void totalsThatAreSentSeldomOrWakeUpInventNoPower() throws Exception {
        try (Child board = run("""
                sensor.import = { device = "home", entity = "sensor.import", counter_per = "1h", unit = "kW" }
                sensor.panels = { device = "home", entity = "sensor.inverter", counter_per = "1h", sleeps = true }
                sensor.outdoor = { device = "home", entity = "weather.home", attribute = "temperature" }
                alarm.import = { type = "limit", sensor = "import", above = 60 }
                alarm.panels = { type = "limit", sensor = "panels", above = 60 }
                """)) {
            board.awaitLog("connected");
            awaitValue(2, 12.0);
            long firstNanos = System.nanoTime();
            for (int second = 0; second < 6; second++) {
                Thread.sleep(1000);
                long wattHours = (System.nanoTime() - firstNanos) / 100_000_000;
                home.set("sensor.import", "" + (5_000_250 + wattHours));
                home.set("sensor.inverter", "" + (9_000_000 + wattHours) / 1000.0);
            }
            assertThat(status().number("sensors", 0, "value")).isCloseTo(36, within(18.0));
            assertThat(status().number("sensors", 1, "value")).isCloseTo(36, within(18.0));
            assertThat(board.stop().err()).doesNotContain("raised");
        }
    }

    /** A steady 2 kW, of which the whole life was counted again on three days. */
    @Test
    void aMeterThatReportsHourlyAndSometimesReadsZeroTeachesItsTrueLoad() throws Exception {
        home.steer(Json.write(Map.of(
                "statistics",
                Map.of(
                        "sensor.import",
                        statistic(
                                "change",
                                "kWh",
                                slot -> slot % 2880 == 600 && slot < 9000 ? 60_000 : slot % 12 == 0 ? 24 : 0)))));
        home.steer("""
                {'prefs': {'energy_sources': [{'type': 'grid', 'flow_from': [
                  {'stat_energy_from': 'sensor.import'}, {'stat_energy_from': 'sensor.replaced'}]}]}}""");
        Result init = init();
        assertThat(init.ok()).contains("stale_after = \"2h\"", "plus = [\"import\"]");
        assertThat(init.err()).contains("sensor.replaced has had no value for a week");
        try (Child board = run("""
                sensor.import = { device = "home", entity = "sensor.import", counter_per = "1h", unit = "kW" }
                forecast.import = { target = "import", step = "15m", horizon = "24h" }
                """)) {
            board.awaitLog("left out 3 impossible rises of sensor.import");
            assertThat(forecast()).allSatisfy(kilowatts -> assertThat(kilowatts).isCloseTo(2, within(0.1)));
        }
    }

    /** Heating takes 0.2 kW for each degree under 20. It has been -5 for two days, and 12 is foretold. */
    @Test
    void theWeathersHistoryTeachesWhatItsForecastMeans() throws Exception {
        double[] degrees = new Random(1).doubles(62 * 4, -8, 14).toArray();
        Arrays.fill(degrees, 58 * 4, degrees.length, -5);
        home.steer(Json.write(Map.of(
                "statistics",
                Map.of(
                        "sensor.import", statistic("change", "kWh", slot -> 0.2 * (20 - degrees[slot / 72])),
                        "sensor.outdoor", statistic("mean", "°C", slot -> degrees[slot / 72])))));
        try (Child board = run("""
                device.home.known.outdoor.entity = "weather.home"
                device.home.known.outdoor.field = "temperature"
                device.home.known.outdoor.history = "sensor.outdoor"
                sensor.import = { device = "home", entity = "sensor.import", counter_per = "1h", unit = "kW" }
                forecast.import = { target = "import", known = ["outdoor"], step = "1h", horizon = "24h" }
                """)) {
            board.awaitLog("forecast import has learned from");
            assertThat(forecast().get(20)).isCloseTo(1.6, within(0.8));
        }
    }

    @Test
    void aWrongTokenIsTriedOnceAndANewOneNeedsNoRestart() throws Exception {
        Files.writeString(home.tokenFile, "not-this-one");
        assertThat(init().refusal()).contains("refused the token").doesNotContain("not-this-one");
        try (Child board = run(GRID)) {
            board.awaitLog("refused the token");
            Thread.sleep(3000);
            assertThat(home.steer("{}")).isEqualTo("[\"auth\",\"auth\"]");
            Files.writeString(home.tokenFile, FakeHomeAssistant.TOKEN);
            awaitValue(0, 400.0);
            assertThat(board.stop().err()).doesNotContain("not-this-one", FakeHomeAssistant.TOKEN);
        }
    }

    @Test
    void initReadsNewerDashboardsAndSaysWhatItLacks() throws Exception {
        home.steer("""
                {'prefs': {'energy_sources': [
                  {'type': 'grid', 'stat_energy_from': 'tibber:used', 'stat_rate': 'sensor.grid_power'},
                  {'type': 'solar', 'stat_energy_from': 'sensor.gone'},
                  {'type': 'battery', 'stat_energy_from': 'sensor.import', 'stat_energy_to': 'sensor.export'}]}}""");
        Result result = init();
        assertThat(result.ok()).contains("plus = [\"grid_power\", \"discharge\"]", "minus = [\"charge\"]");
        assertThat(result.err()).contains("sensor.gone is no entity");
        assertThat(Result.of("check", Files.writeString(folder.resolve("c.toml"), result.out()))
                        .ok())
                .contains("entity sensor.grid_power");
        home.steer("{'prefs': {'energy_sources': [{'type': 'grid', 'stat_energy_from': 'tibber:used'}]}}");
        assertThat(init().refusal()).contains("tibber:used is no entity");
        home.steer("{'prefs': null}");
        assertThat(init().refusal()).contains("Energy dashboard has no grid consumption");
        home.close();
        assertThat(init().err()).contains("it cannot be reached");
    }
}
