package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.device.DeviceKinds;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Sensor;
import limbic.firmware.toml.TomlFile;
import limbic.tools.testing.Project;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every kind of device must come with. */
class DeviceKindsTest {
    private static final Path ALLOCATION_TESTS = Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml");

    static List<String> types() {
        return DeviceKinds.types();
    }

    @ParameterizedTest
    @MethodSource("types")
    void hasARowInTheManual(String type) throws IOException {
        assertThat(Files.readString(Project.ROOT.resolve("docs/sensors.md"))
                        .lines()
                        .filter(line -> line.startsWith("| `"))
                        .map(row -> row.split("\\|")[1]))
                .as("the first cells of the tables in docs/sensors.md")
                .anyMatch(cell -> cell.contains("`" + type + "`"));
    }

    @ParameterizedTest
    @MethodSource("types")
    void hasASensorInTheAllocationTestThatItsTwinFeedsUntilItIsUnplugged(String type) throws Exception {
        List<String> types = TomlFile.read(ALLOCATION_TESTS).root().named("device", Integer.MAX_VALUE).stream()
                .map(device -> device.text("type"))
                .toList();
        assertThat(types).as("the devices of everything.toml").contains(type);
        int device = types.indexOf(type);
        SteppedRig rig =
                new SteppedRig(Files.readString(ALLOCATION_TESTS).replaceAll("(?m)^.*model_file.*$", "")).inWorld(1);
        int place = rig.config.sources().stream()
                .map(Config.Source::device)
                .toList()
                .indexOf(device);
        assertThat(place).as("a sensor on it in everything.toml").isNotNegative();
        Sensor sensor = rig.firmware.pipeline().sensors().get(place);

        double shown = rig.signals[place].at(rig.clock.epochMillis());
        rig.signals[place] = time -> shown;
        rig.run("2m");
        assertThat(sensor.value())
                .as("its twin must resolve the simulated value to 2%")
                .isCloseTo(shown, withinPercentage(2));
        if (rig.config.devices().get(device).counters() != Counting.Kind.PULSES) {
            rig.harness.connect(device, false);
            rig.run("5m");
            assertThat(sensor.health().failed()).as("unplugged").isTrue();
        }
    }
}
