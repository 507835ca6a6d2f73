package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against pymodbus, which shares no code with the client or with its twin. */
class ModbusTest {
    @TempDir
    Path folder;

    private static Child server(String kind, Object place) throws IOException {
        return new Child(new ProcessBuilder(
                "/usr/bin/python3",
                Project.ROOT
                        .resolve("test-rigs/src/test/resources/modbus_server.py")
                        .toString(),
                kind,
                place.toString()));
    }

    private List<Object> column(String key) throws IOException {
        return ((List<?>) Result.of("status", "--json", "--socket", folder.resolve("control"))
                        .json("sensors"))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(key)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "rtu"})
    void readsEveryFormatAndRecoversWhenTheServerReturns(String kind) throws Exception {
        int port = Project.freePort();
        try (Pty cable = new Pty(folder)) {
            String place = kind.equals("tcp") ? "host = '127.0.0.1', port = " + port : "port = '" + cable.near + "'";
            Path config = Files.writeString(folder.resolve("c.toml"), """
                    board = { sample_period = "100ms", socket = "control" }
                    device.d = { type = "modbus-%s", %s, unit_id = 7, poll_period = "100ms" }
                    [sensor]
                    signed = { device = "d", address = 0, stale_after = "2s" }
                    unsigned = { device = "d", address = 0, format = "uint16" }
                    long = { device = "d", address = 0, format = "int32" }
                    swapped = { device = "d", address = 0, format = "uint32", word_order = "low-first" }
                    real = { device = "d", address = 2, format = "float32", registers = "input" }
                    absent = { device = "d", address = 900 }
                    """.formatted(kind, place));
            List<Object> expected = Arrays.asList(-2.0, 65_534.0, -131_071.0, 131_070.0, 230.5, null);
            try (Child firmware = new Child(Project.launcher("run", config))) {
                firmware.awaitLog("running");
                for (int round = 0; round < 2; round++) {
                    Project.await("a fault", () -> column("health").get(0).equals("bus-error"));
                    try (Child server = server(kind, kind.equals("tcp") ? port : cable.far)) {
                        Project.await(
                                "every value",
                                () -> column("value").equals(expected)
                                        || !server.process().isAlive());
                        assertThat(column("value")).as(server.err()).isEqualTo(expected);
                    }
                }
                assertThat(Result.of("status", "--json", "--socket", folder.resolve("control"))
                                .number("loop_allocated_bytes"))
                        .isZero();
            }
        }
    }
}
