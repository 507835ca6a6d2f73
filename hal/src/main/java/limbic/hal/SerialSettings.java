package limbic.hal;

/**
 * Where a serial port is and how its bytes are framed. Immutable.
 *
 * @param path such as {@code /dev/ttyUSB0}
 * @param baud bits a second
 * @param framing data bits, parity and stop bits, as in {@code 8N1} or {@code 7E1}
 */
public record SerialSettings(String path, int baud, String framing) {
    /**
     * Checks the settings.
     *
     * @param path such as {@code /dev/ttyUSB0}
     * @param baud above 0
     * @param framing 7 or 8 data bits, parity N, E or O, and 1 or 2 stop bits
     * @throws IllegalArgumentException if no port can run so
     */
    public SerialSettings {
        if (baud <= 0 || !framing.matches("[78][NEO][12]")) {
            throw new IllegalArgumentException("no serial port runs at " + baud + " " + framing);
        }
    }
}
