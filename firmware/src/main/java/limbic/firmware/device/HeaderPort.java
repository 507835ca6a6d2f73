package limbic.firmware.device;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import limbic.hal.SerialSettings;

/** What {@code /dev/serial0} is on a board, by the model's name in its device tree. */
public enum HeaderPort {
    /** The header's full UART, on a Pi without Bluetooth. */
    FULL_UART,
    /** The header's mini UART, since Bluetooth has the other. */
    MINI_UART,
    /** The debug connector. The header is {@code /dev/ttyAMA0}. */
    DEBUG_CONNECTOR,
    /** This is no Pi, though the configuration may be meant for one. */
    UNKNOWN;

    public static HeaderPort ofThisMachine() {
        try {
            return of(new String(Files.readAllBytes(Path.of("/proc/device-tree/model")), US_ASCII));
        } catch (IOException noDeviceTree) {
            return UNKNOWN;
        }
    }

    public static HeaderPort of(String model) {
        if (!model.startsWith("Raspberry Pi ")) {
            return UNKNOWN;
        }
        if (model.matches("Raspberry Pi (Compute Module )?5.*")) {
            return DEBUG_CONNECTOR;
        }
        return model.matches("Raspberry Pi (3|4|Zero (2|W)|Compute Module 4(?!S)).*") ? MINI_UART : FULL_UART;
    }

    /** What is wrong with these settings here. An overlay may have pointed the link at another UART. */
    public Optional<String> caution(SerialSettings serial) {
        String device = resolve(serial.path());
        if (this == DEBUG_CONNECTOR && serial.path().equals("/dev/serial0") && !device.equals("/dev/ttyAMA0")) {
            return Optional.of("on a Pi 5, /dev/serial0 is the debug connector: GPIO 14 and 15 are /dev/ttyAMA0");
        }
        boolean mini = (this == MINI_UART || this == UNKNOWN) && device.matches("/dev/(serial0|ttyS[01])");
        if (mini && serial.framing().charAt(1) != 'N') {
            return Optional.of(
                    "on a Pi 3, 4 or Zero 2, " + serial.path() + " is the mini UART, which has no parity bit for "
                            + serial.framing() + ": use a USB adapter, or dtoverlay=disable-bt on Raspberry Pi OS");
        }
        return Optional.empty();
    }

    private static String resolve(String path) {
        try {
            return Path.of(path).toRealPath().toString();
        } catch (IOException absent) {
            return path;
        }
    }
}
