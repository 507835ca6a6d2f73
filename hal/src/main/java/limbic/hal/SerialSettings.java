package limbic.hal;

import java.net.URI;
import java.net.URISyntaxException;

/**
 * Where a serial port is and how its bytes are framed. Immutable.
 *
 * @param path such as {@code /dev/ttyUSB0}, or {@code tcp://HOST:PORT} for a dongle that has its own settings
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
        if (path.startsWith("tcp:") && !isAnAddress(path)) {
            throw new IllegalArgumentException("a port on the network is written as tcp://HOST:PORT");
        }
    }

    private static boolean isAnAddress(String path) {
        try {
            URI address = new URI(path);
            return address.getPort() > 0
                    && address.getPort() <= 65_535
                    && path.equals("tcp://" + address.getHost() + ":" + address.getPort());
        } catch (URISyntaxException wrong) {
            return false;
        }
    }

    /** {@return whether it is reached by TCP} */
    public boolean isOnTheNetwork() {
        return path.startsWith("tcp:");
    }
}
