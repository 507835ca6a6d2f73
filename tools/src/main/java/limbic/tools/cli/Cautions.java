package limbic.tools.cli;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.Claims;
import limbic.firmware.device.HeaderPort;
import limbic.firmware.text.Words;

/** What a valid configuration may still get wrong on a real board. */
final class Cautions {
    /** From power-on a Pi pulls the pins up to this one high, and the others low. */
    private static final int LAST_PULLED_UP = 8;

    /** No resistor overcomes the board's own 1.8 kΩ on the I2C pins, or a serial port that the boot turns on. */
    private static final Set<Integer> STRONGLY_PULLED_UP = Set.of(2, 3, 14);

    private Cautions() {}

    static List<String> of(Config config, HeaderPort header) {
        if (config.board().simulated()) {
            return List.of();
        }
        return Stream.concat(
                        config.devices().stream()
                                .flatMap(device -> device.caution(header).stream()
                                        .map(caution -> "device " + Words.quote(device.name()) + ": " + caution)),
                        config.outputs().stream()
                                .filter(OutputSpec::isAPin)
                                .flatMap(output -> beforeTheStart(
                                                output, config.board().gpioChip())
                                        .stream()
                                        .map(caution -> "output " + Words.quote(output.name()) + ": " + caution)))
                .toList();
    }

    private static Optional<String> beforeTheStart(OutputSpec output, String chip) {
        boolean high = output.safeLevel();
        String resistor = "fit 10 kΩ from GPIO " + output.pin() + " to " + (high ? "3.3 V" : "ground");
        if (!Claims.isPiHeader(chip)) {
            return Optional.of("nothing drives it from power-on until Limbic starts: " + resistor);
        }
        boolean forced = STRONGLY_PULLED_UP.contains(output.pin());
        if (high ? output.pin() <= LAST_PULLED_UP : (output.pin() > LAST_PULLED_UP && !forced)) {
            return Optional.empty();
        }
        return Optional.of("from power-on until Limbic starts, a Pi pulls it " + (high ? "low" : "high")
                + ", which switches it " + (output.safeOn() ? "off: " : "on: ")
                + ((forced && !high)
                        ? "choose a pin from GPIO 16 to 27"
                        : resistor + ", and add gpio=" + output.pin() + (high ? "=op,dh" : "=op,dl")
                                + " to config.txt"));
    }
}
