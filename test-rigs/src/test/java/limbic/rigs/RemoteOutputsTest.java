package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import limbic.firmware.text.JsonPaths;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs without pins: the real process against a real broker, pymodbus and the stand-in for Home Assistant. */
@Tag("full")
class RemoteOutputsTest {
    /** The alarm stands while the file {@code level} holds 1. */
    private static final String BOARD = """
            board = { sample_period = "50ms", socket = "control", hardware = "%s", zone = "UTC", clock = "trusted" }
            device.card = { type = "files", poll_period = "50ms" }
            sensor.level = { device = "card", path = "%s", simulate = 1 }
            alarm.high = { type = "limit", sensor = "level", above = 0.5, output = "horn" }
            """;

    private static final String SHELLY = """
            output.horn = { topic = "plug/set", on = "on,300", off = "off", state_topic = "plug/is", field = "output" }
            """;

    @TempDir
    Path folder;

    private Child run(String hardware, String toml) throws Exception {
        level(0);
        Path config =
                Files.writeString(folder.resolve("c.toml"), BOARD.formatted(hardware, folder.resolve("level")) + toml);
        Child firmware = new Child(Project.launcher("run", config));
        firmware.awaitLog("running");
        return firmware;
    }

    private void level(int value) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("new"), value + "\n"),
                folder.resolve("level"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private void awaitValue(String sensor, double value) throws Exception {
        Project.await(
                sensor + " to be " + value,
                () -> ((List<?>) Result.of("status", "--json", "--socket", folder.resolve("control"))
                                .json("sensors"))
                        .stream()
                                .anyMatch(row -> JsonPaths.text(row, "name").equals(sensor)
                                        && Objects.equals(JsonPaths.at(row, "value"), value)));
    }

    private static void awaitLast(Child plug, String payload) throws Exception {
        Project.await(payload, () -> plug.out().endsWith("plug/set " + payload + "\n"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTopicIsRepeatedUntilConfirmedAndIsSetSafeByAStopOrTheLastWill(boolean orderly) throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child plug = broker.listen("plug/set");
                Child firmware = run("raspberry-pi", SHELLY + "mqtt.url = '" + broker.url() + "'")) {
            awaitLast(plug, "off");
            level(1);
            awaitLast(plug, orderly ? "on,300\nplug/set on,300" : "on,300");
            broker.publish("plug/is", "{\"id\": 0, \"output\": true}", false);
            awaitValue("horn_state", 1);
            assertThat(broker.retained()).doesNotContainKey("plug/set");
            if (orderly) {
                firmware.process().destroy();
                awaitLast(plug, "off");
                broker.publish("plug/is", "{\"output\": false}", false);
                assertThat(firmware.finish().err()).contains("outputs are at their safe levels\n");
            } else {
                firmware.process().destroyForcibly();
            }
            awaitLast(plug, "off");
        }
    }

    @Test
    void aStopSaysWhichOutputItCouldNotReach() throws Exception {
        try (Child firmware = run("raspberry-pi", SHELLY + "mqtt.url = 'tcp://127.0.0.1:" + Project.freePort() + "'")) {
            awaitValue("level", 0);
            assertThat(firmware.stop().err()).contains("BUT NOT topic plug/set");
        }
    }

    @Test
    void aPlugThatIsSilentIsNotTakenToObeyWhateverWasRetained() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child plug = broker.listen("plug/+")) {
            broker.publish("plug/is", "{\"output\": false}", true);
            String asking = SHELLY.replace(" }", ", ask_topic = 'plug/ask', ask_payload = 'status' }");
            try (Child firmware = run("raspberry-pi", asking + "mqtt.url = '" + broker.url() + "'")) {
                Project.await("a repeat", () -> plug.out().contains("plug/set off\nplug/ask status\n".repeat(2)));
                assertThat(Result.of("status", "--socket", folder.resolve("control"))
                                .ok())
                        .containsPattern("horn_state .* waiting");
                assertThat(firmware.stop().err()).contains("BUT NOT topic plug/set");
            }
        }
    }

    @Test
    void aSimulatedBoardSwitchesNothingReal() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child plug = broker.listen("plug/set");
                Child firmware = run("simulated", SHELLY + "mqtt = { id = 'b', url = '" + broker.url() + "' }")) {
            broker.await("limbic/b/alarm_high", "ON");
            awaitValue("horn_state", 1);
            firmware.stop();
            broker.publish("plug/set", "last", false);
            awaitLast(plug, "last");
            assertThat(plug.out()).containsOnlyOnce("plug/set");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "rtu"})
    void coilsAndRegistersAreSwitchedAndBitsAreRead(String kind) throws Exception {
        int port = Project.freePort();
        try (Pty cable = new Pty(folder);
                Child server = new Child(new ProcessBuilder(
                        "/usr/bin/python3",
                        Project.ROOT
                                .resolve("test-rigs/src/test/resources/modbus_server.py")
                                .toString(),
                        kind,
                        "" + (kind.equals("tcp") ? port : cable.far)))) {
            String place = kind.equals("tcp")
                    ? "'modbus-tcp', host = '127.0.0.1', port = " + port
                    : "'modbus-rtu', port = '" + cable.near + "'";
            String sensors = "device.d = { unit_id = 9, poll_period = '50ms', type = " + place + " }\n" + """
                    sensor.coil = { device = "d", registers = "coil", address = 3 }
                    sensor.mode = { device = "d", address = 0 }
                    sensor.closed = { device = "d", registers = "discrete", address = 9 }
                    sensor.open = { device = "d", registers = "discrete", address = 1 }
                    sensor.flag = { device = "d", address = 1, bit = 3 }
                    sensor.clear = { device = "d", address = 1, bit = 2 }
                    """;
            try (Child firmware = run("raspberry-pi", sensors + """
                    output.horn = { device = "d", address = 3 }
                    output.lost = { device = "d", address = 99, safe = "on" }
                    output.pump = { device = "d", registers = "holding", address = 0, on = 700, off = 2 }
                    alarm.also = { type = "limit", sensor = "level", above = 0.5, output = "pump" }
                    """)) {
                for (Map.Entry<String, Integer> each : Map.of(
                                "closed", 1, "open", 0, "flag", 1, "clear", 0, "mode", 2, "coil", 0)
                        .entrySet()) {
                    awaitValue(each.getKey(), each.getValue());
                }
                level(1);
                awaitValue("coil", 1);
                awaitValue("mode", 700);
                awaitValue("horn_state", 1);
                firmware.awaitLog("coil 99 of unit 9 on d: ");
                assertThat(firmware.stop().err()).as(server.err()).contains("BUT NOT coil 99 of unit 9 on d, which");
            }
            try (Child reader = run(
                    "raspberry-pi",
                    sensors + "output.horn = { topic = 'none' }\nmqtt.url = 'tcp://127.0.0.1:" + Project.freePort()
                            + "'")) {
                awaitValue("coil", 0);
                awaitValue("mode", 2);
                assertThat(reader.process().isAlive()).isTrue();
            }
        }
    }

    private static String device(FakeHomeAssistant home) {
        return "device.home = { type = 'home-assistant', url = '" + home.url() + "', token_file = 'token' %s }\n";
    }

    @Test
    void anEntityIsSwitchedAlsoAfterItWasUnavailable() throws Exception {
        try (FakeHomeAssistant home = new FakeHomeAssistant(folder)) {
            home.steer("{'states': {'switch.horn': {'state': 'unavailable', 'attributes': {}}}}");
            try (Child firmware = run("raspberry-pi", device(home).formatted("") + """
                    output.horn = { device = "home", entity = "switch.horn" }
                    sensor.seen = { device = "home", entity = "switch.horn" }
                    """)) {
                level(1);
                firmware.awaitLog("switch.horn cannot be switched: it is unavailable");
                home.set("switch.horn", "off");
                awaitValue("seen", 1);
                awaitValue("horn_state", 1);
                assertThat(firmware.stop().err()).contains("outputs are at their safe levels\n");
            }
        }
    }

    /** Each source has a price of 80 for today, and none yet for tomorrow. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            entity = 'sensor.prices', attribute = ['raw_today', 'raw_tomorrow'], field = 'value'
            action = 'nordpool.get_prices_for_date', data = { date = '{day}' }, field = 'price'
            action = 'tibber.get_prices', data = { start = '{start}' }, field = 'price'
            """)
    void pricesComeFromAttributesAndActions(String keys) throws Exception {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String period = "'%%1$s': '%sT00:00:00Z', '%%2$s': '%sT00:00:00Z'".formatted(today, today.plusDays(2));
        try (FakeHomeAssistant home = new FakeHomeAssistant(folder)) {
            home.steer("{'states': {'sensor.prices': {'state': '1', 'attributes': {'raw_tomorrow': [], 'raw_today': [{"
                    + period.formatted("start", "end")
                    + ", 'value': 80}]}}}, 'responses': {'nordpool.get_prices_for_date': {'" + today
                    + "': {'SE3': [{" + period.formatted("start", "end") + ", 'price': 80}]}}, 'tibber.get_prices': {'"
                    + today
                    + "': {'prices': {'My home': [{" + period.formatted("start_time", "end_time")
                    + ", 'price': 80}]}}}}}");
            try (Child firmware =
                    run("raspberry-pi", device(home).formatted(", known.spot = { " + keys + " }") + """
                    output.horn = { device = "home", entity = "switch.horn" }
                    sensor.grid = { device = "home", entity = "sensor.grid_power", unit = "W" }
                    tariff = { meter = "grid", import = "spot" }
                    """)) {
                awaitValue("price_now", 80);
                assertThat(firmware.err()).doesNotContain("does not give");
            }
        }
    }
}
