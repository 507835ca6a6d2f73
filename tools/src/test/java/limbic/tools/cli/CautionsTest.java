package limbic.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import limbic.firmware.device.HeaderPort;
import limbic.hal.SerialSettings;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code check} says of wiring that is valid, and may yet not work. */
class CautionsTest {
    private static final String SENSOR =
            "device.adc = { type = 'ads1115', bus = 3 }\nsensor.s = { device = 'adc', channel = 0 }\n";

    @TempDir
    Path folder;

    private Result check(String config) throws IOException {
        return Result.of("check", Files.writeString(folder.resolve("c.toml"), config));
    }

    static Stream<String> models() throws IOException {
        return Files.readAllLines(Project.ROOT.resolve("test-rigs/virtual-board/models.csv")).stream()
                .skip(1);
    }

    @ParameterizedTest
    @MethodSource("models")
    void eachModelsSerialPortIsKnown(String row) {
        HeaderPort header = HeaderPort.of(row.split(",")[0] + "\0");
        assertThat(header.name()).isEqualTo(row.split(",")[2]);
        assertThat(header.caution(new SerialSettings("/dev/serial0", 9600, "7E1"))
                        .orElse("nothing"))
                .contains(
                        switch (header) {
                            case FULL_UART -> "nothing";
                            case DEBUG_CONNECTOR -> "/dev/ttyAMA0";
                            default -> "no parity bit";
                        });
        assertThat(header.caution(new SerialSettings("/dev/ttyUSB0", 9600, "7E1")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"p1, 7E1, true", "p1, 8N1, false", "modbus-rtu, 8E1, true"})
    void parityOnTheHeaderIsWarnedOf(String type, String framing, boolean warns) throws IOException {
        Result checked = check(
                SENSOR + "device.m = { type = '%s', port = '/dev/serial0', framing = '%s' }".formatted(type, framing));
        checked.ok();
        assertThat(checked.err().contains("mini UART")).isEqualTo(warns);
    }

    @Test
    void modbusInSevenBitsIsWarnedOf() throws IOException {
        assertThat(check(SENSOR + "device.m = { type = 'modbus-rtu', port = '/dev/ttyUSB0', framing = '7E1' }")
                        .err())
                .contains("eight data bits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pin = 17                              | ``
            pin = 17, active = 'low'              | it on: fit 10 kΩ from GPIO 17 to 3.3 V, and add gpio=17=op,dh
            pin = 17, safe = 'on'                 | switches it off: fit 10 kΩ from GPIO 17 to 3.3 V
            pin = 17, active = 'low', safe = 'on' | ``
            pin = 8                               | fit 10 kΩ from GPIO 8 to ground, and add gpio=8=op,dl
            pin = 8, active = 'low'               | ``
            pin = 2                               | choose a pin from GPIO 16 to 27
            pin = 14                              | choose a pin from GPIO 16 to 27
            """)
    void aPinThatRestsAtTheWrongLevelNeedsAResistor(String keys, String advice) throws IOException {
        String warnings = check(SENSOR + "output.o = { " + keys + " }").err();
        assertThat(warnings).contains(advice).hasLineCount(advice.isEmpty() ? 0 : 1);
    }

    @Test
    void linesBeyondTheHeadersNeedTheirChipsNameAndShareNoPinsWithItsBuses() throws IOException {
        String outputs = SENSOR.replace("bus = 3", "bus = 1") + "output = { a.pin = 229, b.pin = 2 }\n";
        assertThat(check(outputs).refusal()).contains("gpio_chip", "already used by I2C bus 1");
        Result named = check(outputs + "board.gpio_chip = '300b000.pinctrl'");
        named.ok();
        assertThat(named.err()).contains("fit 10 kΩ from GPIO 229 to ground");
    }
}
