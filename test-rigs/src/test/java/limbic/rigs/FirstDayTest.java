package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Homes whose meters are not the usual three totals, or have not always been the same. */
@Tag("full")
class FirstDayTest extends WithHomeAssistant {
    @Test
    void aUnitThatChangesIsConvertedOrFailsWithItsReason() throws Exception {
        try (Child board = run("""
                sensor.total = { device = "home", entity = "sensor.export", unit = "kWh" }
                sensor.scaled = { device = "home", entity = "sensor.export", scale = 2 }
                """)) {
            board.awaitLog("connected");
            awaitValue(1, 1601.0);
            home.steer(
                    "{'states': {'sensor.export': {'state': '3600000', 'attributes': {'unit_of_measurement': 'kJ'}}}}");
            Project.await("the new state", () -> status().number("sensors", 1, "value") != 1601);
            assertThat(status().number("sensors", 0, "value")).isEqualTo(1000);
            assertThat(status().number("sensors", 1, "value")).isEqualTo(2000);
            home.steer("{'states': {'sensor.export': {'attributes': {'unit_of_measurement': 'thm'}}}}");
            board.awaitLog("is in 'thm', which cannot become 'kWh'");
            awaitValue(0, null);
        }
    }

    @Test
    void aPlannerThatIsRemovedLeavesNoForecastBehind() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            for (String planners : List.of("'emhass', 'eos', 'predbat'", "'eos'")) {
                try (Child board = run("""
                        sensor.grid = { device = "home", entity = "sensor.grid_power", unit = "W" }
                        forecast.grid = { target = "grid", step = "1h" }
                        mqtt = { url = "%s", id = "b", planners = [%s] }
                        """.formatted(broker.url(), planners))) {
                    broker.await("limbic/b/availability", "online");
                    board.stop();
                }
                assertThat(broker.retained().keySet().stream()
                                .filter(topic -> topic.matches(".*/(emhass|eos|predbat_grid)")))
                        .hasSameSizeAs(planners.split(","));
            }
        }
    }

    @Test
    void aBatteryThatCameTwoDaysAgoCostsNoHistory() throws Exception {
        home.steer(Json.write(Map.of(
                        "statistics",
                        Map.of(
                                "sensor.import", statistic("change", "kWh", slot -> slot < 58 * 288 ? 0.6 : 0.4),
                                "sensor.export",
                                        statistic("change", "kWh", slot -> slot < 58 * 288 ? Double.NaN : 0.2))))
                .replace("NaN", "null"));
        try (Child board = run("""
                sensor.discharge = { device = "home", entity = "sensor.export", counter_per = "1h", unit = "kW" }
                sensor.import = { device = "home", entity = "sensor.import", counter_per = "1h", unit = "kW" }
                sensor.load = { plus = ["import", "discharge"] }
                forecast.load = { target = "load", step = "1h", horizon = "24h" }
                """)) {
            board.awaitLog("forecast load has learned from");
            assertThat(forecast()).allSatisfy(kilowatts -> assertThat(kilowatts).isCloseTo(0.6, within(0.03)));
            assertThat(board.stop().err()).contains("learned from 60 days");
        }
    }

    @Test
    void initTakesSourcesThatHaveOnlyAPowerSensor() throws Exception {
        home.steer("""
                {'states': {'sensor.sun_power': {'state': '200', 'attributes': {'unit_of_measurement': 'W'}}},
                 'prefs': {'energy_sources': [{'type': 'grid', 'stat_rate': 'sensor.grid_power'},
                  {'type': 'solar', 'stat_rate': 'sensor.sun_power'}]}}""");
        String text = init().ok()
                .replace("[board]", "[board]\nsocket = 'run/control'")
                .replaceFirst("(?s)\\[mqtt].*", "");
        try (Child board = new Child(Project.launcher("run", Files.writeString(folder.resolve("c.toml"), text)))) {
            board.awaitLog("connected");
            Project.await("the load", () -> status().json("sensors", 2, "value") != null);
            assertThat(status().number("sensors", 2, "value")).isCloseTo(600, within(0.01));
        }
    }
}
