package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process and {@code probe}, with a meter behind a dongle on loopback or on a pty. */
@Tag("full")
class MeterPortsTest {
    private static final String KEY = "000102030405060708090A0B0C0D0E0F";

    /** Made with Python's cryptography from KEY. The telegram has 1-0:1.7.0(01.500*kW) and 1-0:2.7.0(00.000*kW). */
    private static final byte[] ENCRYPTED = HexFormat.of()
            .parseHex("db085341473132333435820049300000010252b48717fae0c1f9337780b44b1e4f64165382c7bd0a17bddb9151"
                    + "9c70f839d6438e40cc0055e7db2e9aebab0c7707d87a417145166cba35ca52c01a33010be437ce32af");

    @TempDir
    Path folder;

    /** Sends its message every 100 ms, and hangs up after every twentieth. */
    private static ServerSocket dongle(byte[] message) throws IOException {
        ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Service.startThread("dongle", () -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    for (int sent = 0; sent < 20; sent++) {
                        client.getOutputStream().write(message);
                        LockSupport.parkNanos(100_000_000);
                    }
                } catch (IOException gone) {
                    // It waits for the next.
                }
            }
        });
        return server;
    }

    private Child run(String tables) throws Exception {
        Child firmware = new Child(Project.launcher(
                "run",
                Files.writeString(
                        folder.resolve("c.toml"),
                        "board = { socket = 'control', sample_period = '50ms' }\n" + tables)));
        firmware.awaitLog("running");
        return firmware;
    }

    private Result status() {
        return Result.of("status", "--json", "--socket", folder.resolve("control"));
    }

    private void awaitPower(double watts) throws Exception {
        Project.await(
                watts + " W",
                () -> status().json("sensors", 0, "value") instanceof Number value
                        && Math.abs(value.doubleValue() - watts) < 0.01);
    }

    private static String tables(Result probe) {
        probe.ok();
        return probe.err()
                .substring(probe.err().indexOf("[device."), probe.err().lastIndexOf("\n\n"));
    }

    @Test
    void whatProbePrintsForADongleReadsItAlsoAfterItHasHungUp() throws Exception {
        try (ServerSocket dongle = dongle(Files.readAllBytes(Project.data("meters/han-kaifa-gh180-2.bin")));
                Child firmware =
                        run(tables(Result.of("probe", "tcp://127.0.0.1:" + dongle.getLocalPort(), "--for", "1s")))) {
            awaitPower(4097);
            Project.await("two hang-ups", () -> status().number("devices", 0, "errors") >= 2);
            awaitPower(4097);
            assertThat(firmware.process().isAlive()).isTrue();
        }
    }

    @Test
    void anEncryptedPortAsksForItsKeyAndOpensOnceThatIsRight() throws Exception {
        try (ServerSocket dongle = dongle(ENCRYPTED)) {
            String port = "tcp://127.0.0.1:" + dongle.getLocalPort();
            assertThat(Result.of("probe", port, "--for", "5s").refusal()).contains("encrypts", "--key-file");
            Path key = Files.writeString(folder.resolve("key"), KEY.toLowerCase(Locale.ROOT) + "\r\n");
            String tables = tables(Result.of("probe", port, "--key-file", key, "--for", "2s"));
            try (Child keyless = run(tables.replaceFirst("key_file.*", ""))) {
                keyless.awaitLog("ask the grid operator for its key");
            }
            Files.writeString(key, KEY.replace('A', 'B'));
            try (Child firmware = run(tables)) {
                firmware.awaitLog("do not open with the key");
                Files.writeString(key, KEY);
                awaitPower(1500);
                assertThat(firmware.err()).doesNotContainIgnoringCase("0001020304");
            }
        }
    }

    @Test
    void aKeyForAMeterThatDoesNotEncryptIsSaidToBeNeedless() throws Exception {
        Path key = Files.writeString(folder.resolve("key"), KEY);
        try (ServerSocket dongle = dongle(
                        "/ISK5\r\n\r\n1-0:1.7.0(01.500*kW)\r\n!\r\n".repeat(100).getBytes(UTF_8));
                Child firmware = run("""
                        device.meter = { type = "p1", port = "tcp://127.0.0.1:%d", key_file = "%s" }
                        sensor.power = { device = "meter", field = "power" }
                        """.formatted(dongle.getLocalPort(), key))) {
            firmware.awaitLog("if the meter does not encrypt, remove key_file");
            assertThat(status().json("sensors", 0, "value")).isNull();
        }
    }

    /** A pty has no baud rate, so the sender gives noise until the port has been set to the meter's. */
    @Test
    void probeTriesTheUsualSettingsUntilAMeterMakesSense() throws Exception {
        byte[] frame = Files.readAllBytes(Project.data("meters/sml-DZG_DVS-7412.2_jmberg.bin"));
        try (Pty cable = new Pty(folder);
                Child probe = new Child(Project.launcher("probe", cable.near));
                OutputStream meter = Files.newOutputStream(cable.far, StandardOpenOption.WRITE)) {
            Project.await("the tables", () -> {
                meter.write(probe.err().contains("at 9600 8N1") ? frame : new byte[] {(byte) 0xF8, 0, (byte) 0x80});
                return probe.err().contains("field = \"export_total\"");
            });
            assertThat(probe.err()).contains("at 115200 8N1", "type = \"sml\"").doesNotContain("baud");
        }
    }
}
