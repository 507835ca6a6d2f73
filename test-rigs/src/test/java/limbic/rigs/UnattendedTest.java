package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import limbic.firmware.forecast.ForecastKey;
import limbic.firmware.state.Generations;
import limbic.firmware.state.StateFolder;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process, with nobody there. */
@Tag("full")
class UnattendedTest {
    private static final String CONFIG = """
            board = { hardware = "simulated", sample_period = "10ms", socket = "run/control", heartbeat_pin = 26 }
            state = { checkpoint_period = "10ms" }
            device.adc.type = "ads1115"
            sensor.power = { device = "adc", channel = 0, scale = 4096, simulate = 6144 }
            alarm.high = { type = "limit", sensor = "power", above = 5000, latch = true }
            alarm.noisy = { type = "limit", sensor = "power", above = 100 }
            forecast.a = { target = "power", horizon = 2, model = "nfn" }
            forecast.b = { target = "power", horizon = 3, model = "amhnfs" }
            """;

    @TempDir
    Path folder;

    private Path file;
    private Path state;

    @BeforeEach
    void configure() throws IOException {
        file = Files.writeString(folder.resolve("c.toml"), CONFIG);
        state = folder.resolve("c.state");
    }

    private Child start() throws Exception {
        Child firmware = new Child(Project.launcher("run", file));
        firmware.awaitLog("running");
        return firmware;
    }

    /** Not even root can write that file until what this returns is deleted. */
    private Path block(String name) throws IOException {
        return Files.createDirectories(state.resolve(name).resolve("in the way"));
    }

    private Result status() {
        return Result.of("status", "--json", "--socket", folder.resolve("run/control"));
    }

    @Test
    void aKillAtAnyMomentLeavesAWholeState() throws Exception {
        Random random = new Random(1);
        long steps = 0;
        for (int kill = 0; kill < Integer.getInteger("limbic.kills", 6); kill++) {
            try (Child firmware = start()) {
                Project.await("a checkpoint", () -> Files.exists(state.resolve("state.previous")));
                Thread.sleep(100 + random.nextInt(200));
                assertThat(firmware.err()).doesNotContain("damaged");
            }
            try (StateFolder disk = new StateFolder(state)) {
                List<Long> counts = new Generations(disk, "state")
                        .load(org.assertj.core.api.Assertions::fail).entrySet().stream()
                                .map(section -> ForecastKey.parse(section.getKey())
                                        .orElseThrow()
                                        .revive(section.getValue())
                                        .steps())
                                .toList();
                assertThat(counts).hasSize(2).containsOnly(counts.get(0));
                assertThat(counts.get(0)).isGreaterThanOrEqualTo(steps);
                steps = counts.get(0);
            }
        }
        assertThat(steps).isPositive();
    }

    @Test
    void alarmsAndUnchangedForecastsOutlastARestartAndASecondInstanceIsRefused() throws Exception {
        try (Child first = start()) {
            Project.await("steps", () -> status().number("forecasts", 0, "steps") > 500);
            Result.of("shelve", "noisy", "--for", "1h", "--socket", folder.resolve("run/control"))
                    .ok();
            assertThat(status().number("loop_allocated_bytes")).isLessThan(AllocationTest.LINKING_BYTES);
            assertThat(Result.ofProcess(Project.launcher("run", file)).err()).contains("in use by another limbic");
            first.stop();
        }
        assertThat(Result.of("history", file).ok()).startsWith("time,power\n").endsWith(",6144\n");
        Files.writeString(file, CONFIG.replace("6144", "200").replace("horizon = 3", "horizon = 4"));
        try (Child second = start()) {
            Result status = status();
            assertThat(status.number("forecasts", 0, "steps") - status.number("forecasts", 1, "steps"))
                    .isGreaterThan(500);
            assertThat(status.json("alarms", 0, "raised")).isEqualTo(true);
            assertThat(status.json("alarms", 1, "state")).isEqualTo("shelved");
            assertThat(second.err()).contains("restored 1 of 2", "undo the edit to have it back");
            second.stop();
        }

        Files.writeString(file, CONFIG);
        try (Child third = start()) {
            assertThat(status().number("forecasts", 1, "steps")).isGreaterThan(500);
            assertThat(third.err()).contains("restored 2 of 2", "1 of them from before an earlier edit");
        }
    }

    @Test
    void withAFailingDiskAlarmsGoOnAndTheLogStaysSmall() throws Exception {
        block("state.new");
        try (Child firmware = start()) {
            Project.await("cycles", () -> status().number("cycles") > 500);
            assertThat(status().json("alarms", 0, "raised")).isEqualTo(true);
            assertThat(firmware.stop().err().lines().filter(line -> line.contains("Is a directory")))
                    .hasSize(3)
                    .last()
                    .asString()
                    .contains("more reports like this");
        }
    }

    @Test
    void whileSavingFailsStatusAndTheOperatorAreToldAndThenItIsMadeUpFor() throws Exception {
        Path blocked = block("alarms.new");
        try (Child firmware = start()) {
            firmware.awaitLog("high raised");
            Result ack = Result.of("ack", "high", "--socket", folder.resolve("run/control"));
            assertThat(ack.status()).isOne();
            assertThat(ack.err()).contains("a restart would undo it", "Is a directory");
            assertThat((String) status().json("saving_trouble")).contains("Is a directory");
            Files.delete(blocked);
            Project.await("a save", () -> status().json("saving_trouble") == null);
        }
        try (Child second = start()) {
            second.awaitLog("high acknowledged");
        }
    }

    @Test
    void aMissingPortIsNamedAndTriedAgainWhileTheOtherAlarmsWork() throws Exception {
        Files.writeString(file, """
        board = { sample_period = "20ms", socket = "run/control" }
        device.card.type = "files"
        device.usb = { type = "lines", port = "%1$s/near" }
        sensor.boiler = { device = "card", path = "%2$s" }
        sensor.room = { device = "usb", field = "temp" }
        alarm.hot = { type = "limit", sensor = "boiler", above = 90 }
        """.formatted(folder, Files.writeString(folder.resolve("boiler"), "95")));
        try (Child firmware = start()) {
            firmware.awaitLog("hot raised");
            firmware.awaitLog("device 'usb'");
            assertThat((String) status().json("devices", 1, "trouble")).contains(folder + "/near");
            try (Pty cable = new Pty(folder)) {
                Project.await("a reading", () -> {
                    Files.writeString(cable.far, "\ntemp:21\n");
                    return Double.valueOf(21).equals(status().json("sensors", 1, "value"));
                });
            }
        }
    }

    @Test
    void systemdHearsOfReadinessAndOfEveryTurnAndOfTheStop() throws Exception {
        Path socket = folder.resolve("notify");
        ProcessBuilder run = Project.launcher("run", file);
        run.environment().putAll(Map.of("NOTIFY_SOCKET", socket.toString(), "WATCHDOG_USEC", "100000"));
        try (Child systemd = new Child(new ProcessBuilder("socat", "-u", "UNIX-RECV:" + socket, "-"))) {
            Project.await("the socket", () -> Files.exists(socket));
            try (Child firmware = new Child(run)) {
                Project.await("pings", () -> systemd.out().startsWith("READY=1\n" + "WATCHDOG=1".repeat(5)));
                firmware.stop();
            }
            Project.await("the stop", () -> systemd.out().contains("STOPPING=1"));
        }
    }

    @Test
    void aShelvingIsOnTheDiskBeforeItIsConfirmed() throws Exception {
        Files.writeString(file, CONFIG.replace("checkpoint_period = \"10ms\", ", ""));
        try (Child first = start()) {
            first.awaitLog("noisy raised");
            for (String time : List.of("7d", "10m")) {
                Result.of("shelve", "noisy", "--for", time, "--socket", folder.resolve("run/control"))
                        .ok();
            }
        }
        try (Child second = start()) {
            second.awaitLog("noisy shelved");
            assertThat(status().number("alarms", 1, "shelved_seconds")).isBetween(500.0, 600.0);
        }
    }

    @Test
    void safeGoesByWhatTheServiceNotedWhenTheConfigurationHasSinceBeenBroken() throws Exception {
        ProcessBuilder run = Project.launcher("run", file, "--for", "100ms");
        ProcessBuilder safe = Project.launcher("safe", file);
        Stream.of(run, safe).forEach(builder -> builder.environment().put("RUNTIME_DIRECTORY", folder.toString()));
        Result.ofProcess(run).ok();
        Files.writeString(file, "a typo");
        Result.ofProcess(safe).ok();
        assertThat(Result.of("safe", file).refusal()).contains("c.toml:1");
        // No board has this pin, so nothing is switched.
        Files.writeString(folder.resolve("safe-levels"), "9999 high\n");
        assertThat(Result.ofProcess(safe).err()).contains("the output on GPIO 9999");
    }
}
