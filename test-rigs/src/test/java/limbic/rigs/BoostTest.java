package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import limbic.firmware.text.Words;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A load of the real process, told what to do from the terminal, over MQTT and on the page in a real browser. */
@Tag("full")
class BoostTest {
    @Test
    void eachWayInReachesItAndEachViewSaysWhy(@TempDir Path folder) throws Exception {
        int port = Project.freePort();
        Files.writeString(folder.resolve("secret"), "s3cret");
        try (Mosquitto broker = new Mosquitto(folder, "");
                Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")))) {
            Path config = Files.writeString(folder.resolve("c.toml"), """
                    board = { hardware = "simulated", sample_period = "100ms", socket = "control" }
                    device.adc.type = "ads1115"
                    sensor.grid = { device = "adc", channel = 0, scale = 1000, unit = "W", simulate = 400 }
                    tariff = { meter = "grid", import = 0.3, currency = "EUR" }
                    load."<b>pool" = { output = "pump", power = 800, surplus = 0.1 }
                    output.pump.pin = 17
                    web = { listen = "127.0.0.1:%d", password_file = "secret" }
                    mqtt = { url = "%s", id = "b", commands = true, publish_period = "100ms" }
                    """.formatted(port, broker.url()));
            try (Child board = new Child(Project.launcher("run", config))) {
                String plan = "limbic/b/load_" + Words.slug("<b>pool");
                broker.await(plan, "waits for surplus power");
                Result.of("boost", "<b>pool", "--for", "2h", "--socket", folder.resolve("control"))
                        .ok();
                broker.await(plan, "runs because it was told to, for 2h more");
                board.awaitLog("output pump on (GPIO 17): its load runs because it was told to");
                broker.publish(plan + "/command", "skip", false);
                broker.await(plan, "skips this day");
                assertThat((List<?>) Result.at(broker.retained().get(plan + "/attributes"), "import_prices"))
                        .hasSize(192)
                        .allMatch(price -> price.equals(0.3));
                assertThat(Result.of("status", "--json", "--socket", folder.resolve("control"))
                                .ok())
                        .doesNotContain("NaN");
                browser.connect();
                browser.open(URI.create("http://kim:s3cret@127.0.0.1:" + port + "/"), 360);
                browser.awaitText("The plan for <b>pool");
                browser.press("Back to the plan");
                browser.awaitText("It waits for surplus power.");
                browser.press("Run for an hour");
                broker.await(plan, "runs because it was told to, for 1h more");
                assertThat(browser.complaints()).isEmpty();
                assertThat(Result.of("events", config).ok())
                        .contains("MQTT had <b>pool skip its day", "on the page from 127.0.0.1 boosted <b>pool for 1h");
                assertThat(Result.of("boost", "pool", "--socket", folder.resolve("control"))
                                .refusal())
                        .contains("choose from <b>pool");
            }
        }
    }
}
