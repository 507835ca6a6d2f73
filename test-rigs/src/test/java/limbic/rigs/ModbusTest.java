package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real process against pymodbus and a strict mock, which share no code with the client or with its twin. */
@Tag("full")
class ModbusTest {
    private static final String THREE_PHASES = "power=600W voltage_1=231V voltage_2=232V voltage_3=233V"
            + " apparent_power=700VA reactive_power=-50var frequency=50.02Hz";
    private static final String TOTALS = " import_total=12345.5kWh export_total=678.25kWh";
    private static final String METER =
            THREE_PHASES + TOTALS + " current_1=1A current_2=2A current_3=3A power_1=100W power_2=200W power_3=300W";
    private static final String INVERTER = THREE_PHASES + " energy_total=12345.5kWh dc_power=625W";
    private static final String ONE_PHASE = "power=1400W voltage=230.1V current=6.5A apparent_power=1495VA"
            + " reactive_power=-525var power_factor=0.94 frequency=49.98Hz" + TOTALS;

    @TempDir
    Path folder;

    private int port;
    private Pty cable;

    @BeforeEach
    void plugIn() throws Exception {
        port = Project.freePort();
        cable = new Pty(folder);
    }

    @AfterEach
    void unplug() throws IOException {
        cable.close();
    }

    private static boolean isTcp(String kind) {
        return kind.equals("tcp") || kind.equals("curt");
    }

    private Child server(String script, String kind) throws IOException {
        Path file = Project.ROOT.resolve("test-rigs/src/test/resources/" + script);
        return new Child(
                new ProcessBuilder("/usr/bin/python3", file.toString(), kind, "" + (isTcp(kind) ? port : cable.far)));
    }

    private Child firmware(String kind, String keys, String sensors) throws Exception {
        String place = isTcp(kind)
                ? "'modbus-tcp', host = '127.0.0.1', port = " + port
                : "'modbus-rtu', port = '" + cable.near + "'";
        Path config = Files.writeString(folder.resolve("c.toml"), """
                board = { sample_period = "10ms", socket = "control" }
                device.d = { type = %s, %s }
                [sensor]
                """.formatted(place, keys) + sensors);
        Child firmware = new Child(Project.launcher("run", config));
        firmware.awaitLog("running");
        return firmware;
    }

    private Result status() {
        return Result.of("status", "--json", "--socket", folder.resolve("control"));
    }

    private List<Object> column(String key) throws IOException {
        return ((List<?>) status().json("sensors"))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(key)).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "rtu"})
    void readsEveryFormatAndRecoversWhenTheServerReturns(String kind) throws Exception {
        List<Object> expected =
                Arrays.asList(-2.0, 65_534.0, -131_071.0, 131_070.0, 230.5, 5e9, 230.1, null, 0.0, null, 600.0, -600.0);
        try (Child firmware = firmware(kind, "unit_id = 7, poll_period = '100ms', pause = '0s'", """
                signed = { device = "d", address = 0, stale_after = "2s" }
                unsigned = { device = "d", address = 0, format = "uint16" }
                long = { device = "d", address = 0, format = "int32" }
                swapped = { device = "d", address = 0, format = "uint32", word_order = "low-first" }
                real = { device = "d", address = 2, format = "float32", registers = "input" }
                total = { device = "d", address = 2, format = "uint64" }
                scaled = { device = "d", address = 6, scale_factor = 8 }
                unknown = { device = "d", address = 9, format = "int32" }
                asleep = { device = "d", address = 9, format = "int32", no_value = "zero" }
                absent = { device = "d", address = 14 }
                grid = { device = "d", unit_id = 2, meter = "sdm630", field = "power" }
                fed_in = { device = "d", unit_id = 3, meter = "sunspec-meter", field = "power", scale = -1 }
                """)) {
            for (int round = 0; round < 2; round++) {
                Project.await("a fault", () -> column("health").get(0).equals("bus-error"));
                try (Child server = server("modbus_server.py", kind)) {
                    Project.await(
                            "every value",
                            () -> column("value").equals(expected)
                                    || !server.process().isAlive());
                    assertThat(column("value"))
                            .as(server.err() + firmware.err())
                            .isEqualTo(expected);
                }
            }
            assertThat(column("unit")).endsWith("", "W", "W");
            assertThat(status().number("loop_allocated_bytes")).isLessThan(AllocationTest.LINKING_BYTES);
        }
    }

    @Test
    void anIndependentServerHasItsPauseToo() throws Exception {
        try (Child server = server("modbus_server.py", "rtu");
                Child firmware = firmware("rtu", "unit_id = 3, poll_period = '10ms'", """
                        a = { device = "d", address = 40000 }
                        b = { device = "d", address = 40100 }
                        """)) {
            Project.await("answers", () -> !column("value").contains(null));
            long before = server.out().lines().count();
            Project.await("100 requests", () -> server.out().lines().count() > before + 101);
            double[] times = server.out()
                    .lines()
                    .skip(before)
                    .limit(100)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(IntStream.range(1, times.length).mapToObj(t -> times[t] - times[t - 1]))
                    .as(firmware.err())
                    .allMatch(gap -> gap >= 4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tcp, pause = '4ms'",
        "curt, pause = '4ms'",
        "rtu, baud = 9600",
        "echo, echo = true",
        "echo, baud = 9600"
    })
    void lateEchoedAndMissingAnswersGiveNoWrongValueAndLeaveNeighboursFresh(String kind, String key) throws Exception {
        String sensors = Stream.of(1000, 1100, 2000, 2100, 2200, 3000, 4000)
                .map(value -> "s%d = { device = 'd', unit_id = %d, address = %d, min = %d.5, max = %d.5 }\n"
                        .formatted(value, value / 1000, value % 1000, value - 1, value))
                .collect(Collectors.joining());
        try (Child mock = server("modbus_mock.py", kind);
                Child firmware = firmware(kind, "poll_period = '10ms', timeout = '300ms', " + key, sensors)) {
            Project.await(
                    "three late answers and two lost ones",
                    () -> mock.out()
                                    .lines()
                                    .filter(line -> line.startsWith("2 "))
                                    .count()
                            > 24);
            Project.await(
                    "every living unit",
                    () -> column("value").equals(Arrays.asList(1000.0, 1100.0, 2000.0, 2100.0, 2200.0, null, null)));
            assertThat(firmware.stop().err())
                    .doesNotContain("out of range", "sensor s1")
                    .contains("sensor s3000 has a bus error");
            assertThat(mock.out().lines().map(line -> Double.parseDouble(line.split(" ")[1])))
                    .allMatch(pause -> pause >= 4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "rtu"})
    void probeReadsEveryFieldOfEveryMeter(String kind) throws Exception {
        String place = isTcp(kind) ? "127.0.0.1:" + port : cable.near.toString();
        try (Child server = server("modbus_server.py", kind)) {
            Project.await(
                    "the server",
                    () -> Result.of("probe", "--meter=sdm120", place).status() == 0);
            Map.of(
                            "sdm120 1", ONE_PHASE,
                            "sdm230 1", ONE_PHASE,
                            "sdm630 2", METER + " power_factor=0.86",
                            "sdm72 2", METER + " power_factor=0.86",
                            "sunspec-inverter 3", INVERTER,
                            "sunspec-meter 3", METER,
                            "sunspec-inverter 4", INVERTER,
                            "sunspec-meter 5", METER)
                    .forEach((meter, fields) -> assertThat(Result.of(
                                            "probe",
                                            "--meter",
                                            meter.split(" ")[0],
                                            "--unit-id",
                                            meter.split(" ")[1],
                                            place)
                                    .ok()
                                    .lines()
                                    .skip(1)
                                    .map(row -> row.replaceFirst(",", "=").replace(",", "")))
                            .as(meter)
                            .containsExactlyInAnyOrder(fields.split(" ")));
            Result wrong = Result.of("probe", "--meter=sunspec-meter", "--unit-id=4", place);
            assertThat(wrong.status()).as(server.err()).isOne();
            assertThat(wrong.err())
                    .contains(
                            "unit 4 at " + place + " gives no reading of a sunspec-meter",
                            "chain of models",
                            "--unit-id");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            meter = 'sdm63', field = 'power'                 | did you mean 'sdm630'
            meter = 'sdm630', field = 'voltage'              | did you mean 'voltage_1'
            field = 'power'                                  | needs 'meter': one of sdm120
            meter = 'sdm120'                                 | needs 'field': one of power
            meter = 'sdm120', field = 'power', address = 12  | give either field or address
            address = 10, scale_factor = 200                 | one request of 125
            address = 10, format = 'int32', scale_factor = 11 | another register
            address = 65533, format = 'int64'                | past the last register
            """)
    void aWrongKeyIsNamedOnce(String keys, String message) throws IOException {
        Path config = Files.writeString(
                folder.resolve("c.toml"),
                "device.d = { type = 'modbus-tcp', host = 'h' }\nsensor.s = { device = 'd', " + keys + " }");
        assertThat(Result.of("check", config).refusal()).contains(message).hasLineCount(1);
    }
}
