package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import limbic.firmware.text.Durations;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's recipes for senders, and the shapes for planners, through a real broker. */
@Tag("full")
class SendersTest {
    @TempDir
    Path folder;

    private Mosquitto broker;

    @BeforeEach
    void startBroker() throws Exception {
        broker = new Mosquitto(folder, "");
    }

    @AfterEach
    void stopBroker() throws IOException {
        broker.close();
    }

    private Path config(String tables, String keys) throws IOException {
        return Files.writeString(folder.resolve("c.toml"), """
                board = { sample_period = "50ms", zone = "UTC", socket = "run/control" }
                %s
                [mqtt]
                url = "%s"
                id = "b"
                publish_period = "100ms"
                %s""".formatted(tables, broker.url(), keys));
    }

    private static String recipes() throws IOException {
        return Pattern.compile("(?s)```toml\n(\\[(?:device|mqtt\\.known).*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs/mqtt.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    @Test
    void everyRecipeGivesItsValueHoldsItAndFailsAtOnce() throws Exception {
        broker.publish("statestream/sensor/grid_power/state", "11", true);
        broker.publish("tele/plug/LWT", "Online", true);
        try (Child victron = broker.listen("R/PORTAL/keepalive");
                Child board = new Child(Project.launcher("run", config(recipes(), "")))) {
            Project.await("a keep-alive", () -> victron.out().contains("R/PORTAL/keepalive"));
            broker.publish("tele/plug/SENSOR", "{\"ENERGY\":{\"Power\":22}}", false);
            broker.publish("shelly/events/rpc", "{\"params\":{\"switch:0\":{\"apower\":33}}}", false);
            broker.publish("shelly/events/rpc", "{\"params\":{\"switch:0\":{\"voltage\":230}}}", false);
            broker.publish("N/PORTAL/system/0/Ac/Grid/L1/Power", "{\"value\":44}", false);
            broker.publish(
                    "weather",
                    "{\"weather.home\":{\"forecast\":[{\"datetime\":1780308000,\"temperature\":1}]}}",
                    false);
            broker.publish("solcast", "[{\"period_start\":\"2026-06-01T10:00:00+00:00\",\"pv_estimate\":1}]", false);
            broker.publish("evcc/solar", "[{\"start\":\"2026-06-01T10:00:00Z\",\"value\":1}]", false);
            broker.publish("forecast-solar", "{\"result\":{\"watts\":{\"2026-06-01 10:00:00\":1}}}", false);
            broker.publish(
                    "open-meteo", "{\"hourly\":{\"time\":[\"2026-06-01T10:00\"],\"shortwave_radiation\":[1]}}", false);
            List<String> sensors = List.of("grid", "plug", "boiler", "mains");
            for (int s = 0; s < sensors.size(); s++) {
                broker.await("limbic/b/sensor_" + sensors.get(s), "" + 11 * (s + 1));
            }
            broker.publish("statestream/sensor/grid_power/state", "unavailable", true);
            broker.publish("tele/plug/LWT", "Offline", true);
            broker.publish("shelly/online", "false", true);
            for (String sensor : sensors.subList(0, 3)) {
                broker.await("limbic/b/sensor_" + sensor, "None");
            }
            assertThat(broker.retained()).containsEntry("limbic/b/dropped", "0");
            assertThat(board.err()).doesNotContain("mains", "field");
            broker.close();
            board.awaitLog("sensor mains is unavailable");
            assertThat(Result.of("status", "--json", "--socket", folder.resolve("run/control"))
                            .number("loop_allocated_bytes"))
                    .isLessThan(AllocationTest.LINKING_BYTES);
        }
    }

    /** A load of 2 kW, and solar power of 1 kW. */
    @Test
    void eachPlannerGetsItsShapeAndSolarPowerIsNoLoad() throws Exception {
        Path config = config("""
                device.d = { type = "mqtt", on_change = true }
                sensor.house = { device = "d", topic = "house", unit = "kW" }
                sensor.pv_roof = { device = "d", topic = "roof", unit = "W" }
                sensor.gas = { device = "d", topic = "gas", unit = "m³" }
                sensor.tap = { device = "d", topic = "tap", unit = "L" }
                forecast.house = { target = "house", step = "1h", horizon = 2, model = "persistence" }
                forecast.roof = { target = "pv_roof", step = "1h", horizon = 26, model = "persistence" }
                alarm.cap = { type = "demand", sensor = "house", above = 4, floor = 2.5 }
                """, """
                planners = ["emhass", "predbat", "evcc", "eos"]
                sensors = ["gas", "tap"]
                water = ["tap"]
                """);
        long hour = System.currentTimeMillis() / Durations.HOUR * Durations.HOUR;
        Path history = Files.writeString(
                folder.resolve("h.csv"),
                "time,house,pv_roof\n" + Instant.ofEpochMilli(hour - 2 * Durations.HOUR) + ",2,1000\n"
                        + Instant.ofEpochMilli(hour - Durations.HOUR) + ",2,1000\n");
        Result.of("train", config, history).ok();
        try (Child board = new Child(Project.launcher("run", config))) {
            broker.await("limbic/b/availability", "online");
            Project.await(
                    "a peak",
                    () -> broker.retained()
                            .get("limbic/b/forecast_house/emhass")
                            .contains("peak\":2500"));
            Map<String, String> said = broker.retained();
            assertThat(said.get("limbic/b/forecast_roof/emhass"))
                    .startsWith("{\"pv_power_forecast\":{\"")
                    .doesNotContain("load");
            assertThat((List<?>) Result.at(said.get("limbic/b/forecast_roof/evcc")))
                    .hasSize(104)
                    .extracting("value")
                    .containsOnly(1000);
            assertThat(Result.at(said.get("limbic/b/forecast_house/eos"), "interval"))
                    .isEqualTo("15 minutes");
            assertThat(Result.at(said.get("limbic/b/forecast_house/eos"), "loadforecast_power_w", 48 * 4))
                    .isEqualTo(2000);
            Map<?, ?> totals = (Map<?, ?>) Result.at(said.get("limbic/b/predbat_house/attributes"), "results");
            assertThat(totals.keySet().iterator().next().toString()).endsWith("T00:00:00+00:00");
            assertThat(((Number) List.copyOf(totals.values()).get(48)).doubleValue())
                    .isCloseTo(48, within(0.01));
            assertThat(said)
                    .containsEntry("limbic/b/predbat_house", "48")
                    .doesNotContainKeys(
                            "limbic/b/sensor_house", "limbic/b/forecast_house/evcc", "limbic/b/forecast_roof/eos");
            String discovery = said.get("homeassistant/device/limbic_b/config");
            assertThat(Result.at(discovery, "components", "sensor_gas", "device_class"))
                    .isEqualTo("gas");
            assertThat((Map<?, ?>) Result.at(discovery, "components", "sensor_tap"))
                    .extracting("device_class", "state_class")
                    .containsExactly("water", "total");
            board.stop();
        }
    }
}
