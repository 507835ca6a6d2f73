package limbic.rigs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;
import limbic.hal.protocol.LinkyDecoder;
import limbic.hal.protocol.SerialListener;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedSerialLine;
import limbic.hal.sim.SteppedClock;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Europe's smart meters: real captures, made-up frames, and the twins. */
class MetersTest {
    /** What a sensor on each field would read from each good message. */
    private static List<List<Double>> read(String type, byte[] bytes, String... fields) throws HardwareException {
        String sensors = Stream.of(fields)
                .map(field -> "sensor.%s = { device = 'm', field = '%1$s' }\n".formatted(field))
                .collect(joining());
        Config config = ConfigReader.read(
                TomlFile.parse("device.m = { type = '" + type + "', port = '/dev/m' }\n" + sensors, "test"), List.of());
        SteppedClock clock = new SteppedClock(0);
        SimulatedBoard board = new SimulatedBoard(clock, clock);
        SimulatedSerialLine line = new SimulatedSerialLine(nothing -> {});
        board.attach("/dev/m", line);
        Device meter = config.devices().get(0).open(board);
        List<List<Double>> messages = new ArrayList<>();
        for (byte next : bytes) {
            line.send(new byte[] {next}, 1);
            meter.poll(0, 0);
            List<Double> values =
                    IntStream.range(0, fields.length).mapToObj(meter::take).toList();
            if (!values.stream().allMatch(value -> value.isNaN())) {
                messages.add(values);
            }
        }
        return messages;
    }

    private static byte[] capture(String name) throws IOException {
        return Files.readAllBytes(Project.data("meters/" + name + ".bin"));
    }

    @Test
    void everyCaptureIsRecognisedAndGivesItsPublishedValue() throws IOException {
        Map<String, Object> right = Json.readObject(Files.readString(Project.data("meters/right.json")));
        assertThat(right).hasSize(30).allSatisfy((name, want) -> {
            Result result = Result.of("probe", Project.data("meters/" + name));
            List<List<String>> rows =
                    result.ok().lines().map(row -> List.of(row.split(",", -1))).toList();
            int column = rows.get(0).indexOf(JsonPaths.text(want, "column"));
            assertThat(result.err()).contains("type \"" + JsonPaths.text(want, "protocol") + "\"");
            if (JsonPaths.at(want, "among") instanceof Integer value) {
                assertThat(rows).as(name).anyMatch(row -> row.get(column).equals(value.toString()));
            } else {
                assertThat(rows).as(name).hasSize(1 + (Integer) JsonPaths.at(want, "rows"));
                assertThat(Double.parseDouble(rows.get(1).get(column)))
                        .as(name)
                        .isCloseTo(((Number) JsonPaths.at(want, "first")).doubleValue(), within(1e-4));
            }
        });
    }

    /** Each is worked out from the first frame's bytes: 04F2 with the status 1B0, 8B28 from a faulty run, and so on. */
    @ParameterizedTest
    @CsvSource({
        "sml, sml-EMH-ED300L_delivery, -0.1266, 17243.6756",
        "sml, sml-DZG_DVS-7412.2_jmberg, 0.35624, 5430.1577",
        "sml, sml-HOLLEY_DTZ541-BDBA_with_PIN, 0.376, 2355.929",
        "han, han-aidon-gh156-1, 2.021, 63068.772",
        "han, han-kamstrup-gh239-2, 2.269, 320141.58"
    })
    void theSameNamesGiveNetPowerAndTheTotal(String type, String name, double power, double total) throws Exception {
        assertThat(read(type, capture(name), "power", "import_total").get(0)).containsExactly(power, total);
    }

    @ParameterizedTest
    @CsvSource({"han-kaifa-gh180-2, 12.056, 239.2", "han-kamstrup-gh239-1, 5.81, 243", "han-aidon-gh143-2, 9.6, 228.9"})
    void eachMakersCurrentsAndVoltagesAreInAmperesAndVolts(String name, String amperes, String volts) {
        List<List<String>> rows = Result.of("probe", Project.data("meters/" + name + ".bin"))
                .ok()
                .lines()
                .map(row -> List.of(row.split(",", -1)))
                .toList();
        assertThat(Stream.of("1-0:31.7.0", "1-0:32.7.0")
                        .map(code -> rows.get(1).get(rows.get(0).indexOf(code))))
                .containsExactly(amperes, volts);
    }

    @Test
    void aMeterThatWaitsForItsPinSaysSo() {
        assertThat(Result.of("probe", Project.data("meters/sml-HOLLEY_DTZ541-BDBA_without_PIN.bin"))
                        .err())
                .contains("until its PIN");
        assertThat(Result.of("probe", Project.data("meters/sml-HOLLEY_DTZ541-BDBA_with_PIN.bin"))
                        .err())
                .doesNotContain("PIN");
    }

    /** Whatever is done to one byte of the second of three messages, no wrong value comes, and the other two do. */
    @ParameterizedTest
    @CsvSource({"sml, sml-DZG_DVS-7412.2_jmberg", "han, han-kaifa-gh180-2", "han, han-kamstrup-gh239-2"})
    void aDamagedFrameLosesOnlyItself(String type, String name) throws Exception {
        byte[] frame = capture(name);
        List<Double> right = read(type, frame, "import").get(0);
        Random random = new Random(1);
        for (int at = 0; at < frame.length; at++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write(frame);
            bytes.write(frame, 0, at);
            bytes.write(new byte[] {(byte) (frame[at] ^ random.nextInt(1, 256)), 0x7E}, 0, at % 3);
            bytes.write(frame, at + 1, frame.length - at - 1);
            bytes.write(frame);
            assertThat(read(type, bytes.toByteArray(), "import"))
                    .as("at %d", at)
                    .hasSizeBetween(2, 3)
                    .containsOnly(right);
        }
    }

    @Test
    void noBytesMakeADecoderThrowOrMissTheNextMessage() throws IOException {
        Random random = new Random(2);
        List<byte[]> real = List.of(
                capture("sml-ISKRA_MT175_eHZ"),
                capture("han-aidon-gh156-1"),
                capture("han-kaifa-gh180-2"),
                capture("linky_1P_standard_TIC_sample"));
        for (int round = 0; round < 2000; round++) {
            byte[] whole = real.get(round % real.size());
            int from = random.nextInt(40);
            byte[] bytes = Arrays.copyOfRange(whole, from, from + random.nextInt(Math.min(600, whole.length - from)));
            IntStream.range(0, Math.min(bytes.length, round % 9))
                    .forEach(any -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt());
            assertThatCode(() -> FuzzTarget.fuzzerTestOneInput(bytes))
                    .as("round %d", round)
                    .doesNotThrowAnyException();
        }
    }

    private static String group(String text) {
        return "\n" + text + " " + (char) ((text.chars().sum() & 0x3F) + 0x20) + "\r";
    }

    /** The second frame's HCHP has a wrong checksum, and the third's a right one, but a digit too few. */
    @Test
    void aLinkysTotalIsMissingRatherThanSmallerWhenAGroupIsDropped() throws Exception {
        String frames = Stream.of(
                        group("HCHP 000002000"), group("HCHP 000002000").replace('2', '3'), group("HCHP 00002000"))
                .map(peak -> "\2" + group("HCHC 000001500") + peak + group("PAPP 00740") + "\3")
                .collect(joining());
        assertThat(read("linky", frames.getBytes(US_ASCII), "import_total", "apparent_power"))
                .containsExactly(List.of(3.5, 740.0), List.of(Double.NaN, 740.0), List.of(Double.NaN, 740.0));
    }

    @Test
    void aLinkysFirstFrameGivesNoPartOfATotal() throws Exception {
        String frames =
                "\2" + group("HCHC 000001500") + "\3\2" + group("HCHC 000001500") + group("HCHP 000002000") + "\3";
        assertThat(read("linky", frames.getBytes(US_ASCII), "import_total")).containsExactly(List.of(3.5));
    }

    @Test
    void damagedLinesAreCountedAndAnotherProtocolIsNamed() {
        SimulatedSerialLine line = new SimulatedSerialLine(nothing -> {});
        Device linky = new SerialListener(line, new LinkyDecoder(List.of("PAPP")));
        byte[] other = "/ISK5 1-0:1.7.0(00.244*kW)\r\n".repeat(20).getBytes(US_ASCII);
        for (int second = 0; second < 30; second++) {
            line.send(other, other.length);
            linky.poll(0, 0);
        }
        assertThat(linky.trouble(0)).contains("limbic probe");
        byte[] frame =
                ("\2" + group("HCHP 000002000").replace('2', '3') + group("PAPP 00740") + "\3").getBytes(US_ASCII);
        line.send(frame, frame.length);
        linky.poll(0, 0);
        assertThat(linky.take(0)).isEqualTo(740);
        assertThat(linky.errors()).isOne();
        assertThat(linky.trouble(0)).isNull();
    }

    @Test
    void aLinkysVoltAmperesAreNeverCalledWatts() {
        assertThatThrownBy(() -> new SteppedRig("""
                device.m = { type = "linky", port = "/dev/m" }
                sensor.p = { device = "m", field = "PAPP", unit = "W" }
                """)).hasMessageContaining("in VA");
    }

    /** An Aidon's short list has only the import, which is 0 while the house exports. */
    @ParameterizedTest
    @CsvSource({
        "'p1', 1500",
        "'p1', -1500",
        "'sml', 1500",
        "'sml', -1500",
        "'han', 1500",
        "'han', -1500",
        "'linky', 1500",
        "'linky'', baud = 9600, framing = ''7E1', -1500"
    })
    void oneTableReadsNetPowerOnEveryTwin(String type, double watts) throws HardwareException {
        SteppedRig rig = new SteppedRig("device.m = { port = '/dev/m', type = '" + type + "' }\n"
                + "sensor.power = { device = 'm', field = 'power', scale = 1000, unit = 'W' }");
        rig.set(watts).run("3m");
        for (int second = 0; second < 30; second++) {
            assertThat(rig.run("1s").firmware.pipeline().sensors().get(0).value())
                    .isCloseTo(watts, withinPercentage(type.startsWith("linky") ? 10 : 0.1));
        }
    }

    /** The total's bytes hold four escapes in a row. */
    @Test
    void anEscapeInAnSmlFramesDataIsRead() throws HardwareException {
        SteppedRig rig = new SteppedRig("device.m = { port = '/dev/m', type = 'sml' }\n"
                + "sensor.total = { device = 'm', field = 'import_total' }");
        assertThat(rig.set(0x1B1B1B1B / 10_000.0)
                        .run("3s")
                        .firmware
                        .pipeline()
                        .sensors()
                        .get(0)
                        .value())
                .isEqualTo(45_476.1243);
    }

    @Test
    void aHanPortsHourlyTotalDoesNotGoStaleInBetween() throws HardwareException {
        SteppedRig rig = new SteppedRig("device.m = { port = '/dev/m', type = 'han' }\n"
                + "sensor.total = { device = 'm', field = 'import_total' }");
        assertThat(rig.set(1234.5).run("130m").log).isEmpty();
        assertThat(rig.firmware.pipeline().sensors().get(0).value()).isEqualTo(1234.5);
    }
}
