package limbic.firmware.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Firmware;
import limbic.firmware.toml.TomlFile;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DateCheckTest {
    @TempDir
    Path root;

    private final SteppedClock clock =
            new SteppedClock(Instant.parse("2026-01-05T00:00:00Z").toEpochMilli());

    private void write(String file, Object text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n");
    }

    private boolean isDatedAfterAWhile(Firmware firmware, DateCheck check) {
        clock.sleepUntil(clock.nanos() + 2_000_000_000L);
        check.tick();
        firmware.runUntil(clock.nanos() + 2_000_000_000L);
        Snapshot now = new Snapshot(firmware);
        now.capture();
        return now.dated;
    }

    @ParameterizedTest
    @ValueSource(strings = {"run/systemd/timesync/synchronized", "sys/class/rtc/rtc0/since_epoch"})
    void aPlausibleDateWaitsForATimeServerOrAHardwareClock(String witness) throws Exception {
        Config config = ConfigReader.read(
                TomlFile.parse("device.pins.type = 'gpio'\nsensor.door = { device = 'pins', pin = 5 }", "test"),
                List.of());
        Files.createDirectories(root.resolve("run/systemd/timesync"));
        write("sys/class/rtc/rtc0/since_epoch", 12);
        try (Firmware firmware = Firmware.open(config, new SimulatedBoard(clock, clock))) {
            DateCheck check = new DateCheck(firmware, root);
            assertThat(isDatedAfterAWhile(firmware, check)).isFalse();
            write(witness, Instant.now().getEpochSecond());
            assertThat(isDatedAfterAWhile(firmware, check)).isTrue();
        }
    }
}
