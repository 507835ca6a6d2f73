package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process and a real broker. The board has no pins, and takes its one sensor from a topic. */
@Tag("full")
class MqttTest {
    private static final String DISCOVERY = "homeassistant/device/limbic_b/config";
    private static final String CONFIG = """
            board = { sample_period = "20ms", clock = "trusted", socket = "run/control" }
            device.broker = { type = "mqtt", report_period = "1h" }
            sensor.power = { device = "broker", topic = "tele/plug/SENSOR", field = "ENERGY.Power", unit = "W" }
            alarm.high = { type = "limit", sensor = "power", above = 5000 }
            forecast.load = { target = "power", known = ["outdoor"], step = "100ms", horizon = 1000 }
            [mqtt]
            id = "b"
            publish_period = "100ms"
            commands = true
            known.outdoor.topic = "weather"
            """;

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

    private Child start(String config) throws Exception {
        Child board = new Child(Project.launcher(
                "run", Files.writeString(folder.resolve("c.toml"), config + "url = '" + broker.url() + "'")));
        board.awaitLog("MQTT: connected");
        return board;
    }

    private void power(double watts) throws Exception {
        broker.publish("tele/plug/SENSOR", "{\"ENERGY\":{\"Power\":" + watts + "}}", false);
    }

    private Result status() {
        return Result.of("status", "--json", "--socket", folder.resolve("run/control"));
    }

    @Test
    void theDemoAppearsWithForecastsAndEnergies() throws Exception {
        Result.of("demo", "--mqtt", broker.url()).ok();

        Map<String, String> retained = broker.retained();
        String discovery = retained.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("homeassistant/device/"))
                .findAny()
                .orElseThrow()
                .getValue();
        String forecast = (String) Result.at(discovery, "components", "forecast_load", "state_topic");
        Collection<?> watts =
                ((Map<?, ?>) Result.at(retained.get(forecast + "/emhass"), "load_power_forecast")).values();
        assertThat(watts).hasSize(1 + 49 * 4);
        assertThat(Double.parseDouble(retained.get(forecast.replace("forecast_", "energy_day_"))))
                .isCloseTo(
                        watts.stream()
                                .limit(96)
                                .mapToDouble(value -> ((Number) value).doubleValue() / 4000)
                                .sum(),
                        within(0.02))
                .isGreaterThan(1);
        assertThat(Result.at(discovery, "components", "energy_day_load", "device_class"))
                .isEqualTo("energy");
        assertThat(Result.at(discovery, "components", "energy_day_load", "state_class"))
                .isNull();
        assertThat(Result.at(discovery, "components", "sensor_outdoor", "device_class"))
                .isEqualTo("temperature");
        assertThat(retained.get((String) Result.at(discovery, "availability_topic")))
                .isEqualTo("offline");
        assertThat(discovery).doesNotContain("command_topic");
    }

    @Test
    void valuesAreUnknownUntilTheyAreKnownAndBadPayloadsAreCounted() throws Exception {
        broker.publish("tele/plug/SENSOR", "{\"ENERGY\":{\"Power\":1}}", true);
        try (Child board = start(CONFIG)) {
            broker.await("limbic/b/availability", "online");
            assertThat(broker.retained())
                    .containsEntry("limbic/b/sensor_power", "None")
                    .containsEntry("limbic/b/forecast_load", "None")
                    .containsEntry("limbic/b/alarm_high", "None");

            for (String bad :
                    List.of("{", "[".repeat(100_000), "{\"ENERGY\":{\"Power\":\"x\"}}", "1".repeat(3_000_000))) {
                broker.publish("tele/plug/SENSOR", bad, false);
            }
            broker.publish(
                    "weather",
                    Json.write(Map.of(
                            Instant.now().minusSeconds(60).toString(),
                            1,
                            Instant.now().plusSeconds(600).toString(),
                            9)),
                    true);
            power(1234.567);
            broker.await("limbic/b/sensor_power", "1234.567");
            broker.await("limbic/b/dropped", "4");
            broker.await("limbic/b/alarm_high", "OFF");
            Project.await(
                    "a band",
                    () -> broker.retained()
                            .get("limbic/b/forecast_load/attributes")
                            .contains("\"low\":[1234"));
            assertThat(broker.retained().get("limbic/b/forecast_load/attributes"))
                    .hasSizeBetween(5000, 16_000);
            assertThat(status().number("loop_allocated_bytes")).isLessThan(AllocationTest.LINKING_BYTES);
            board.process().destroyForcibly();
            broker.await("limbic/b/availability", "offline");
        }
    }

    @Test
    void aGuardsFiguresReachStatusAndTheBroker() throws Exception {
        String cap = "alarm.cap = { type = 'demand', sensor = 'power', above = 4000, floor = 2500, period = '1d' }\n";
        try (Child board = start(CONFIG.replace("[mqtt]", cap + "[mqtt]"))) {
            power(0);
            broker.await("limbic/b/projected_cap", "0");
            assertThat(broker.retained())
                    .containsEntry("limbic/b/cap_cap", "4000")
                    .containsEntry("limbic/b/peak_cap", "2500");
            assertThat(Double.parseDouble(broker.retained().get("limbic/b/headroom_cap")))
                    .isBetween(4000.0, 40_000.0);
            assertThat(Result.at(broker.retained().get(DISCOVERY), "components", "headroom_cap", "device_class"))
                    .isEqualTo("power");
            assertThat(status().number("demands", 0, "headroom_watts")).isBetween(4000.0, 40_000.0);
            assertThat(Result.of("status", "--socket", folder.resolve("run/control"))
                            .ok())
                    .containsPattern("cap +0 W +4000 W +2500 W +\\d+ s +\\d+ W");
            board.stop();
        }
    }

    @Test
    void aFailedSensorIsUnknownButItsForecastStays() throws Exception {
        try (Child board = start(CONFIG.replace("unit =", "max = 9000, unit ="))) {
            power(700);
            broker.await("limbic/b/forecast_load", "700");
            power(9999);
            broker.await("limbic/b/sensor_power", "None");
            Thread.sleep(500);
            assertThat(broker.retained()).containsEntry("limbic/b/forecast_load", "700");
            assertThat(board.stop().err()).doesNotContain("did not get");
        }
    }

    @Test
    void entitiesReturnAfterARestartOfEitherSideAndARetainedCommandIsIgnored() throws Exception {
        try (Child board = start(CONFIG)) {
            power(6000);
            broker.await("limbic/b/alarm_high", "ON");
            broker.close();
            board.awaitLog("MQTT broker");
            Result.ofProcess(new ProcessBuilder(
                            "sh", "-c", "kill -STOP " + board.process().pid()))
                    .ok();
            broker.start();
            broker.publish("limbic/b/alarm_high/acknowledge", "PRESS", true);
            Result.ofProcess(new ProcessBuilder(
                            "sh", "-c", "kill -CONT " + board.process().pid()))
                    .ok();
            broker.await("limbic/b/availability", "online");
            assertThat(broker.retained()).containsKey(DISCOVERY).containsEntry("limbic/b/alarm_high", "ON");

            try (Child listener = broker.listen(DISCOVERY)) {
                broker.publish("homeassistant/status", "online", false);
                Project.await("discovery again", () -> listener.out().split(DISCOVERY, -1).length == 3);
            }
            assertThat(status().json("alarms", 0, "state")).isEqualTo("unacknowledged");
            broker.publish("limbic/b/alarm_high/acknowledge", "PRESS", false);
            board.awaitLog("acknowledged");
        }
    }

    @Test
    void anEntityThatLeavesIsRemovedAndNamesStayText() throws Exception {
        try (Child board = start(CONFIG)) {
            broker.await("limbic/b/availability", "online");
            board.stop();
        }
        try (Child listener = broker.listen(DISCOVERY);
                Child board = start(CONFIG.replace("alarm.high", "alarm.'a/\"#+'"))) {
            Project.await(
                    "the removal", () -> listener.out().contains("\"alarm_high\":{\"platform\":\"binary_sensor\"}"));
            board.stop();
        }
        Map<String, String> retained = broker.retained();
        assertThat(retained).doesNotContainKey("limbic/b/alarm_high");
        assertThat(retained.get(DISCOVERY)).doesNotContain("alarm_high");
        assertThat(Result.at(retained.get(DISCOVERY), "components", "alarm_" + Words.slug("a/\"#+"), "name"))
                .isEqualTo("a/\"#+");
    }

    /** Mosquitto grants what its ACL file forbids, so this broker is a mock that says no. */
    @Test
    void aSubscriptionThatTheBrokerRefusesIsNamed() throws Exception {
        try (java.net.ServerSocket refusing = new java.net.ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Child board = new Child(Project.launcher(
                        "run", Files.writeString(folder.resolve("c.toml"), """
        board.socket = "run/control"
        device.broker.type = "mqtt"
        sensor.power = { device = "broker", topic = "forbidden" }
        mqtt.url = "tcp://127.0.0.1:%d"
        """.formatted(refusing.getLocalPort()))));
                Socket client = refusing.accept()) {
            RefusingBroker.answerUntilASubscription(client);
            board.awaitLog("the broker refuses the subscription to 'forbidden'");
        }
    }

    @Test
    void aMessageThatIsOverwrittenBeforeTheNextSampleRaisesItsAlarm() throws Exception {
        try (Child board = start(CONFIG.replace("20ms", "5s").replace("step = \"100ms\"", "step = \"5s\""))) {
            broker.await("limbic/b/availability", "online");
            Result.ofProcess(new ProcessBuilder(
                            "sh",
                            "-c",
                            "printf '{\"ENERGY\":{\"Power\":%s}}\\n' 1 6000 2"
                                    + " | mosquitto_pub -h 127.0.0.1 -l -t tele/plug/SENSOR -p " + broker.port))
                    .ok();
            board.awaitLog("high raised: power is 6000 W");
        }
    }
}
