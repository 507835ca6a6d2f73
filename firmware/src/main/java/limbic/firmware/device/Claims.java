package limbic.firmware.device;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import limbic.firmware.toml.Section;

/** Finds two uses of one pin, address or port. */
public final class Claims {
    private static final int LAST_HEADER_PIN = 27;
    private static final int LAST_LINE = 1023;

    private final Map<String, String> owners = new HashMap<>();
    private String chip = "";

    /** Whether pins are numbered as on a Pi's header, where the chip has this name in the configuration. */
    public static boolean isPiHeader(String chip) {
        return chip.isEmpty() || chip.startsWith("pinctrl-");
    }

    /** Before any pin is claimed. Empty is a Pi's header. */
    public void useChip(String name) {
        chip = name;
    }

    void take(String resource, Section section, String key) {
        claim(resource, section.title(), section, key);
    }

    /** Claims the device's {@code address} on its {@code bus}, and that bus's pins. */
    void takeI2c(int bus, int address, Section device) {
        take(String.format("address 0x%02x on I2C bus %d", address, bus), device, "address");
        if (bus == 1) {
            sharePins(List.of(2, 3), "I2C bus 1", device, "bus");
        }
    }

    /** Reads a pin's number and claims the pin. */
    public int takePin(Section section, String key) {
        if (chip.isEmpty() && section.holdsNumber(key) && section.number(key) > LAST_HEADER_PIN) {
            // On a Pi, lines beyond the header's drive its card and its network.
            section.problem(
                    key,
                    key + " is a GPIO number from 0 to 27, not a place on the header: for a line beyond, name its chip"
                            + " with gpio_chip under [board]");
        }
        int pin = section.whole(key, 0, chip.isEmpty() ? LAST_HEADER_PIN : LAST_LINE);
        if (section.isSound(key)) {
            take("GPIO " + pin, section, key);
        }
        return pin;
    }

    /** The pins that a bus has on a Pi, which all of its devices share. */
    void sharePins(List<Integer> pins, String bus, Section section, String key) {
        if (isPiHeader(chip)) {
            pins.forEach(pin -> claim("GPIO " + pin, bus, section, key));
        }
    }

    private void claim(String resource, String owner, Section section, String key) {
        String earlier = owners.putIfAbsent(resource, owner);
        if (earlier != null && !earlier.equals(owner)) {
            section.problem(key, resource + " is already used by " + earlier + ": choose another");
        }
    }
}
