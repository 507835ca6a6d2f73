package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process and a real broker. The heat is twice the load, until its sender has no number for it. */
@Tag("full")
class FallbackViewsTest {
    private static final String CONFIG = """
            board = { sample_period = "20ms", clock = "trusted", socket = "run/control" }
            device.broker = { type = "mqtt", report_period = "1h" }
            sensor.load = { device = "broker", topic = "pump", field = "load" }
            sensor.heat = { device = "broker", topic = "pump", field = "heat", fallback = "model" }
            estimate.model = { target = "heat", inputs = ["load"], learn = "20ms" }
            mqtt = { id = "b", publish_period = "100ms", url = "%s" }
            web.listen = "127.0.0.1:%d"
            """;

    @Test
    void everyViewMarksTheStandInAndShowsTheFault(@TempDir Path folder) throws Exception {
        int port = Project.freePort();
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child board = new Child(Project.launcher(
                        "run", Files.writeString(folder.resolve("c.toml"), CONFIG.formatted(broker.url(), port))))) {
            board.awaitLog("MQTT: connected");
            broker.await("limbic/b/sensor_heat/attributes", "{\"estimated\":false}");
            for (int message = 0; message < 80; message++) {
                int load = 10 + message * 7 % 31;
                broker.publish("pump", "{\"load\":" + load + ",\"heat\":" + 2 * load + "}", false);
                Thread.sleep(30);
            }
            broker.publish("pump", "{\"load\":25,\"heat\":null}", false);
            broker.await("limbic/b/sensor_heat/attributes", "{\"estimated\":true}");
            assertThat(Double.parseDouble(broker.retained().get("limbic/b/sensor_heat")))
                    .isCloseTo(50, within(2.0));
            Project.await(
                    "the mark",
                    () -> Http.poll(port, "/metrics").contains("limbic_sensor_estimated{sensor=\"heat\"} 1"));
            assertThat(Http.poll(port, "/metrics"))
                    .contains("limbic_sensor_failed{sensor=\"heat\"} 1", "limbic_estimate_low{sensor=\"model\"}");
            assertThat(Http.poll(port, "/live.json")).containsPattern("\"heat\"[^}]*, estimated");
            assertThat(Result.of("status", "--socket", folder.resolve("run/control"))
                            .ok())
                    .containsPattern("heat +\\S+.*unavailable.*");
        }
    }
}
