package limbic.firmware.device;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import limbic.firmware.toml.Section;

/** Finds two uses of one pin, address or port. */
public final class Claims {
    private final Map<String, String> owners = new HashMap<>();

    void take(String resource, Section section, String key) {
        claim(resource, section.title(), section, key);
    }

    /** Reads a pin's number and claims the pin. */
    public int takePin(Section section, String key) {
        int pin = section.whole(key, 0, 27);
        if (section.isSound(key)) {
            take("GPIO " + pin, section, key);
        }
        return pin;
    }

    /** The pins of a bus, which all of its devices share. */
    void sharePins(List<Integer> pins, String bus, Section section, String key) {
        pins.forEach(pin -> claim("GPIO " + pin, bus, section, key));
    }

    private void claim(String resource, String owner, Section section, String key) {
        String earlier = owners.putIfAbsent(resource, owner);
        if (earlier != null && !earlier.equals(owner)) {
            section.problem(key, resource + " is already used by " + earlier + ": choose another");
        }
    }
}
