package limbic.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import limbic.hal.HardwareException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpioChipsTest {
    private static String choose(String labels, String wanted) throws HardwareException {
        String[] each = labels.split(" ");
        return GpioChips.choose(
                        IntStream.range(0, each.length)
                                .mapToObj(n -> new GpioChips.Chip("gpiochip" + n, each[n], 32))
                                .toList(),
                        wanted)
                .name();
    }

    @ParameterizedTest
    @CsvSource({
        "pinctrl-bcm2835 raspberrypi-exp-gpio, '', gpiochip0",
        "raspberrypi-exp-gpio pinctrl-bcm2711, '', gpiochip1",
        "gpio-brcmstb@107d508500 gpio-brcmstb@107d517c00 pinctrl-rp1, '', gpiochip2",
        "tegra-gpio, '', gpiochip0",
        "7022000.pinctrl 300b000.pinctrl, 300b000.pinctrl, gpiochip1",
        "gpio0 gpio1 gpio2, gpiochip2, gpiochip2",
        "pinctrl-bcm2711 mcp23017, /dev/gpiochip1, gpiochip1"
    })
    void itIsTheOneNamedOrAPisHeaderOrTheOnlyOne(String labels, String wanted, String name) throws HardwareException {
        assertThat(choose(labels, wanted)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"a b, '', several", "a a, a, several", "a b, c, no GPIO chip 'c'"})
    void itNeverGuesses(String labels, String wanted, String cause) {
        assertThatThrownBy(() -> choose(labels, wanted))
                .hasMessageContainingAll(cause, "gpio_chip", "gpiochip0 (a, 32 lines)");
    }
}
