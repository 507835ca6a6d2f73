package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.tools.setup.App;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The app's form, and the configuration that follows it. */
@Tag("full")
class AppOptionsTest extends WithHomeAssistant {
    private final List<String> log = new ArrayList<>();

    private Path config() {
        return folder.resolve("limbic.toml");
    }

    private String start(String options) throws Exception {
        Files.writeString(folder.resolve("options.json"), options.replace('\'', '"'));
        log.clear();
        new App(home.url(), FakeHomeAssistant.TOKEN, config(), folder, log::add).prepare();
        Result.of("check", config()).ok();
        return Files.readString(config()).replaceAll("(?m) *#.*", "");
    }

    @Test
    void itStartsWithoutABrokerAndCanBeGivenOneThatItThenKeeps() throws Exception {
        assertThat(start("{}")).doesNotContain("[mqtt]", "[tariff]", "demand");
        assertThat(log).anyMatch(line -> line.contains("no MQTT broker"));
        assertThat(start("{'mqtt_url': 'tcp://127.0.0.1:1', 'mqtt_username': 'me', 'mqtt_password': 's3cret'}"))
                .contains("url = \"tcp://127.0.0.1:1\"", "username = \"me\"")
                .doesNotContain("s3cret");
        assertThat(folder.resolve("mqtt-password")).hasContent("s3cret");
        home.steer("{'mqtt': {'host': '127.0.0.1', 'port': 2}}");
        assertThat(start("{}")).contains("tcp://127.0.0.1:2");
        home.steer("{'mqtt': null}");
        assertThat(start("{}")).contains("tcp://127.0.0.1:2");
    }

    @Test
    void theFileFollowsTheOptionsUntilItIsEdited() throws Exception {
        assertThat(start("{'peak_cap': 3000}")).contains("above = 3000");
        assertThat(start("{'peak_cap': 3500}")).contains("above = 3500");
        Files.writeString(config(), Files.readString(config()).replace("3500", "3600"));
        assertThat(start("{'peak_cap': 5000}")).contains("above = 3600");
        assertThat(log).anyMatch(line -> line.contains("was edited"));
        Files.delete(config());
        assertThat(start("{'peak_cap': 5000}")).contains("above = 5000");
    }

    @Test
    void theFileFollowsTheDashboardToo() throws Exception {
        String grid = "{'type': 'grid', 'stat_energy_from': 'sensor.import'}";
        home.steer("{'prefs': {'energy_sources': [" + grid + "]}}");
        assertThat(start("{}")).doesNotContain("sensor.inverter");
        home.steer("{'prefs': {'energy_sources': [" + grid
                + ", {'type': 'solar', 'stat_energy_from': 'sensor.inverter'}]}}");
        assertThat(start("{}")).contains("sensor.inverter");
    }

    @Test
    void anOptionThatCannotBeMetIsExplainedAndTriedAgain() throws Exception {
        String options = "{'switch': 'switch.tank', 'price_entity': 'sensor.import', 'leave_out': ['sensor.car']}";
        assertThat(start(options)).doesNotContain("[load.", "sensor.car");
        assertThat(String.join("\n", log)).contains("no list of prices", "is not planned", "no sensor of power");
        home.steer("{'states': {'sensor.car': {'state': '0', 'attributes': {'unit_of_measurement': 'kW'}}}}");
        assertThat(start(options)).contains("minus = [\"export\", \"appliance\"]");
    }

    @Test
    void withEveryOptionItRunsAndItsEntitiesHaveTheirClasses() throws Exception {
        long hour = System.currentTimeMillis() / Durations.HOUR;
        List<?> prices = LongStream.range(hour - 1, hour + 30)
                .mapToObj(h -> Map.of("start", Json.time(h * Durations.HOUR), "value", 25))
                .toList();
        Map<String, ?> attributes = Map.of("unit_of_measurement", "c/kWh", "raw_today", prices);
        home.steer(
                Json.write(Map.of("states", Map.of("sensor.spot", Map.of("state", "25", "attributes", attributes)))));
        home.steer("{'states': {'switch.tank': {'state': 'off', 'attributes': {}}}}");
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            String text = start("""
                    {'peak_cap': 4500, 'leave_out': ['sensor.grid_power'], 'price_entity': 'sensor.spot',
                     'switch': 'switch.tank', 'switch_power': 1500, 'switch_hours': 2.5, 'switch_by': '18:30',
                     'notify_action': 'notify.mobile_app_phone', 'mqtt_url': '%s'}""".formatted(broker.url()));
            assertThat(text).contains("power = 1500", "needs = \"150m\"", "18:30", "notify.mobile_app_phone");
            Files.writeString(
                    config(),
                    text.replace("[board]", "[board]\nsocket = 'run/control'")
                                    .replaceFirst("(?s)\\[web].*", "")
                                    .replaceFirst("sensors = .*", "commands = true")
                            + """
                            [sensor.outdoor]
                            device = "home"
                            entity = "weather.home"
                            attribute = "temperature"
                            unit = "°C"
                            [alarm.odd]
                            type = "anomaly"
                            sensors = ["outdoor"]
                            """);
            try (Child board = new Child(Project.launcher("run", config()))) {
                broker.await("limbic/home/sensor_price_now", "0.25");
                assertClasses(broker.retained().get("homeassistant/device/limbic_home/config"));
                broker.publish("limbic/home/alarm_odd/accept", "PRESS", false);
                board.awaitLog("MQTT accepted");
            }
        }
    }

    private static void assertClasses(String discovery) throws IOException {
        Map<String, String> classes = new HashMap<>();
        JsonPaths.object(JsonPaths.at(Json.read(discovery), "components"))
                .forEach((key, entity) -> classes.put(
                        (String) key,
                        JsonPaths.text(entity, "device_class") + "/" + JsonPaths.text(entity, "state_class")));
        assertThat(classes)
                .containsEntry("sensor_cost_today", "monetary/")
                .containsEntry("cost_high_cost_month_likely", "monetary/")
                .containsEntry("sensor_price_now", "/measurement")
                .containsEntry("expected_outdoor", "temperature/measurement")
                .containsEntry("shift_outdoor", "/measurement")
                .containsEntry("time_left_capacity", "duration/measurement")
                .containsEntry("runs_appliance", "running/")
                .containsEntry("next_start_appliance", "timestamp/")
                .containsKeys("accept_odd", "boost_appliance")
                .doesNotContainKey("accept_capacity");
    }

    @Test
    void theImagesBuildRefusesAnOldKernelBeforeAnyWork() throws Exception {
        Path uname = Files.writeString(folder.resolve("uname"), "#!/bin/sh\necho 5.15.0\n");
        assertThat(uname.toFile().setExecutable(true)).isTrue();
        ProcessBuilder build = new ProcessBuilder(Project.ROOT + "/tools/image/build");
        build.environment().merge("PATH", folder.toString(), (path, first) -> first + ":" + path);
        assumeFalse(Files.exists(Path.of("/proc/sys/fs/binfmt_misc/qemu-aarch64")));
        assertThat(Result.ofProcess(build).err())
                .contains("5.15.0 is older than 6.7")
                .doesNotContain("Building");
    }
}
