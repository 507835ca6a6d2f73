package limbic.firmware.device;

import java.util.List;
import limbic.firmware.toml.Section;
import limbic.hal.SerialSettings;

/** The keys that every device on a serial port has. */
final class SerialKeys {
    private static final List<String> FRAMINGS = List.of("8N1", "8N2", "8E1", "8O1", "7E1", "7O1");
    private static final List<String> PORTS_ON_THE_HEADER = List.of("/dev/serial0", "/dev/ttyS0", "/dev/ttyAMA0");

    private SerialKeys() {}

    static SerialSettings read(Section device, Claims claims, int usualBaud, String usualFraming) {
        String port = device.text("port");
        if (!port.isEmpty()) {
            claims.take("port " + port, device, "port");
        }
        if (PORTS_ON_THE_HEADER.contains(port)) {
            claims.sharePins(List.of(14, 15), "the serial port " + port, device, "port");
        }
        int baud = device.whole("baud", 50, 4_000_000, usualBaud);
        String framing = device.choice("framing", FRAMINGS, usualFraming);
        try {
            return new SerialSettings(port, baud, framing);
        } catch (IllegalArgumentException e) {
            device.problem("port", String.valueOf(e.getMessage()));
            return new SerialSettings("", baud, framing);
        }
    }

    static String describe(SerialSettings serial) {
        return serial.isOnTheNetwork()
                ? serial.path()
                : serial.path() + " at " + serial.baud() + " " + serial.framing();
    }
}
