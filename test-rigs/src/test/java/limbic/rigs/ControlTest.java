package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** status, ack and shelve, against a real process. */
@Tag("full")
class ControlTest {
    @TempDir
    Path folder;

    private Path socket;
    private Child firmware;

    @BeforeEach
    void start() throws Exception {
        socket = folder.resolve("run/control");
        Path config = Files.writeString(folder.resolve("c.toml"), """
                board = { hardware = "simulated", sample_period = "100s", socket = "run/control" }
                device.adc.type = "ads1115"
                sensor.power = { device = "adc", channel = 0, scale = 4096, unit = "W", simulate = 6144 }
                forecast.load = { target = "power", horizon = 2 }
                alarm."too high" = { type = "limit", sensor = "power", above = 5000, output = "relay" }
                alarm.odd = { type = "anomaly" }
                output.relay.pin = 17
                """);
        firmware = new Child(Project.launcher("run", config));
        firmware.awaitLog("too high raised");
    }

    @AfterEach
    void stop() throws IOException {
        firmware.close();
    }

    private Result command(Object... words) {
        return Result.of(
                Stream.concat(Stream.of(words), Stream.of("--socket", socket)).toArray());
    }

    @Test
    void anOperatorIsAnsweredBetweenSlowCyclesAndEachTransitionIsLoggedOnce() throws Exception {
        assertThat(command("status").ok())
                .contains("6144 W", "unacknowledged", "learning", "GPIO 17", "too high is raised");
        assertThat(command("status", "--json").json("outputs", 0, "reason")).isEqualTo("alarm");
        assertThat(command("status", "--json").json("forecasts", 0, "expected")).isEqualTo(List.of(6144.0, 6144.0));

        assertThat(command("ack").ok()).contains("Acknowledged too high.");
        assertThat(command("ack", "too high").ok()).contains("Nothing was waiting");
        command("shelve", "too high", "--for", "2h").ok();
        Result shelved = command("status", "--json");
        assertThat(shelved.json("alarms", 0, "state")).isEqualTo("shelved");
        assertThat(shelved.json("outputs", 0, "on")).isEqualTo(false);
        command("shelve", "too high", "--for", "0s").ok();
        assertThat(command("ack", "odd", "--accept").ok()).contains("learn anew");

        assertThat(firmware.stop()
                        .err()
                        .lines()
                        .filter(line -> line.contains("alarm too high"))
                        .map(line -> line.replaceAll(".*too high ", "")))
                .containsExactly(
                        "raised: power is 6144 W",
                        "acknowledged: power is 6144 W",
                        "shelved: power is 6144 W",
                        "raised: power is 6144 W");
        assertThat(socket).doesNotExist();
        assertThat(command("status").err()).contains("no firmware is running");
    }

    @Test
    void theStatusHasTheKeysThatScriptsRelyOn() throws IOException {
        Result status = command("status", "--json");
        assertThat(keys(status.json())).contains("time", "simulated", "cycles", "missed_cycles", "devices", "demands");
        assertThat(keys(status.json("sensors", 0))).contains("name", "value", "unit", "health", "failed");
        assertThat(keys(status.json("forecasts", 0)))
                .contains("name", "target", "steps", "skill", "first_step", "step_seconds", "expected", "quantiles");
        assertThat(keys(status.json("alarms", 0)))
                .contains("name", "state", "raised", "condition", "value", "cause", "detail", "seconds_until");
        assertThat(keys(status.json("outputs", 0))).contains("name", "pin", "on", "reason", "alarm");
    }

    private static List<String> keys(Object object) {
        return ((Map<?, ?>) object).keySet().stream().map(String::valueOf).toList();
    }

    @Test
    void onlyItsUserAndGroupMayOpenTheSocketAndBadRequestsDoNoHarm() throws Exception {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
                .isEqualTo("rw-rw----");
        assertThat(command("ack", "to high").refusal()).contains("did you mean 'too high'?");
        assertThat(command("shelve", "odd", "--for", "8d").refusal()).contains("at most 7d");
        assertThat(command("ack", "too high", "--accept").refusal()).contains("not an anomaly alarm");
        for (String garbage : List.of("", "null", "[".repeat(3000), "{\"command\":7}", "x".repeat(10_000))) {
            try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
                channel.write(ByteBuffer.wrap(garbage.getBytes(UTF_8)));
            }
        }
        try (SocketChannel silent = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            assertThat(silent.isConnected()).isTrue();
            assertThat(command("status").ok()).contains("6144 W");
        }
    }

    @ParameterizedTest
    @CsvSource({"rwxr-x---,false,true", "rwxrwxrwx,false,false", "rwxr-x---,true,false"})
    void theUsualSocketIsTrustedOnlyInAFolderThatIsTheUsersAlone(String mode, boolean foreign, boolean trusted)
            throws Exception {
        Assumptions.assumeTrue(
                !foreign || System.getProperty("user.name").equals("root"), "only root can give it away");
        Path usual = Files.move(folder.resolve("run"), folder.resolve("limbic-" + System.getProperty("user.name")));
        Files.setPosixFilePermissions(usual, PosixFilePermissions.fromString(mode));
        if (foreign) {
            Files.setAttribute(usual, "unix:uid", 65_534);
        }
        ProcessBuilder status = Project.launcher("status");
        status.environment().put("XDG_RUNTIME_DIR", folder.toString());
        Result result = Result.ofProcess(status);
        assertThat(result.out().contains("too high")).isEqualTo(trusted);
        assertThat(result.err().contains("not this user's alone")).isEqualTo(!trusted);
    }

    @Test
    void aSocketLeftByAKillIsReplaced() throws Exception {
        firmware.close();
        assertThat(socket).exists();
        start();
        assertThat(command("status").ok()).contains("6144 W");
    }
}
