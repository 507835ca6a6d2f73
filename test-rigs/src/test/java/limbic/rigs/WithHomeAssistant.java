package limbic.rigs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a stand-in for Home Assistant, and ways to run the real process against it. */
abstract class WithHomeAssistant {
    @TempDir
    Path folder;

    FakeHomeAssistant home;

    @BeforeEach
    void startTheStandIn() throws Exception {
        home = new FakeHomeAssistant(folder);
    }

    @AfterEach
    void stopIt() throws IOException {
        home.close();
    }

    Result init() {
        return Result.of("init", "home-assistant", "--url", home.url(), "--token-file", home.tokenFile);
    }

    Child run(String keys) throws IOException {
        return new Child(
                Project.launcher("run", Files.writeString(folder.resolve("c.toml"), """
                board = { sample_period = "20ms", zone = "UTC", socket = "run/control" }
                device.home.type = "home-assistant"
                device.home.url = "%s"
                device.home.token_file = "token"
                """.formatted(home.url()) + keys)));
    }

    Result status() {
        return Result.of("status", "--json", "--socket", folder.resolve("run/control"));
    }

    void awaitValue(int sensor, Double value) throws Exception {
        Project.await(
                "sensor " + sensor + " to be " + value,
                () -> Objects.equals(status().json("sensors", sensor, "value"), value));
    }

    /** Sixty days up to now, as a rate an hour for each five minutes. */
    static Map<String, Object> statistic(String type, String unit, IntToDoubleFunction slot) {
        long first = (System.currentTimeMillis() / Durations.DAY - 60) * Durations.DAY;
        List<Double> values =
                IntStream.range(0, 62 * 288).mapToDouble(slot).boxed().toList();
        return Json.object("type", type, "unit", unit, "first", first, "step", 300_000, "values", values);
    }

    List<Double> forecast() throws IOException {
        return ((List<?>) status().json("forecasts", 0, "expected"))
                .stream().map(value -> ((Number) value).doubleValue()).toList();
    }
}
