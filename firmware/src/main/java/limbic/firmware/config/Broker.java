package limbic.firmware.config;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.InputException;

/** Where an MQTT broker listens. */
public record Broker(String host, int port, boolean tls) {
    private static final Pattern URL =
            Pattern.compile("(tcp|mqtt|ssl|mqtts)://(?:\\[([0-9a-fA-F:]+)]|([\\w.-]+))(?::(\\d{1,5}))?/?");

    /** The text is never repeated in the message, because it may hold a password. */
    public static Broker parse(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > 65_535)) {
            throw new InputException(
                    "a broker's URL is tcp://HOST:PORT, or ssl://HOST:PORT for TLS, with no user or password");
        }
        boolean tls = parts.group(1).equals("ssl") || parts.group(1).equals("mqtts");
        int usualPort = tls ? 8883 : 1883;
        return new Broker(
                Objects.requireNonNullElse(parts.group(2), parts.group(3)),
                parts.group(4) == null ? usualPort : Integer.parseInt(parts.group(4)),
                tls);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
