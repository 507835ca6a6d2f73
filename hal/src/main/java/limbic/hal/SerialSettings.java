package limbic.hal;

/**
 * Where a serial port is and how its bytes are framed.
 *
 * @param framing data bits, parity and stop bits, as in {@code 8N1} or {@code 7E1}
 */
public record SerialSettings(String path, int baud, String framing) {
    public SerialSettings {
        if (baud <= 0 || !framing.matches("[78][NEO][12]")) {
            throw new IllegalArgumentException("no serial port runs at " + baud + " " + framing);
        }
    }
}
