package limbic.rigs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.io.TempDir;

/** A scenario that a test writes line by line, and runs. */
abstract class ScenarioText {
    /** The sensor {@code t} is on a converter that ends at 40.96, and {@code u} is in a file. */
    static final String BOARD = """
            board.zone = "UTC"
            device.adc.type = "ads1115"
            device.card.type = "files"
            sensor.t = { device = "adc", channel = 0, scale = 10, max = 100, simulate = 1 }
            sensor.u = { device = "card", path = "/sys/u", max = 100, simulate = 1 }
            output.horn.pin = 17
            """;

    static final String HOT = "type = 'limit', sensor = 't', above = 20";

    @TempDir
    Path folder;

    private final List<String> events = new ArrayList<>();
    private final List<String> expectations = new ArrayList<>();

    static String alarm(String keys) {
        return "alarm.a = { output = 'horn', on_sensor_fault = 'off', " + keys + " }\n";
    }

    void at(String time, String what, String... keys) {
        events.add("{ at = '" + time + "', do = '" + what + "'"
                + Stream.of(keys).map(key -> ", " + key).collect(Collectors.joining()) + " }");
    }

    void set(String time, String sensor, double value, String... keys) {
        at(
                time,
                "set",
                Stream.concat(Stream.of("sensor = '" + sensor + "', value = " + value), Stream.of(keys))
                        .toArray(String[]::new));
    }

    void expect(String what, String from, String to) {
        expectations.add("{ " + what + ", between = ['" + from + "', '" + to + "'] }");
    }

    void run(String config, String duration) throws IOException {
        Files.writeString(folder.resolve("limbic.toml"), config);
        Path scenario = Files.writeString(
                folder.resolve("scenario.toml"),
                "config = 'limbic.toml'\nduration = '" + duration + "'\nevent = " + events + "\nexpect = "
                        + expectations);
        Result.of("rig", scenario).ok();
    }
}
