package limbic.firmware.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;

/** Who is told of alarms, and the outside monitor that is told of the loop. */
public record Messaging(List<NotifierSpec> notifiers, Optional<URI> heartbeat, long heartbeatMillis) {
    static final Messaging NONE = new Messaging(List.of(), Optional.empty(), Durations.MINUTE);

    private static final int MOST_NOTIFIERS = 16;
    private static final int HIGHEST_PORT = 65_535;

    static Messaging read(Section root, Section board, List<String> alarms) {
        if (board.has("heartbeat_period") && !board.has("heartbeat_url")) {
            board.problem("heartbeat_period", "heartbeat_period needs heartbeat_url");
        }
        return new Messaging(
                root.named("notify", MOST_NOTIFIERS).stream()
                        .map(section -> NotifierSpec.read(section, alarms))
                        .toList(),
                board.has("heartbeat_url") ? Optional.of(url(board, "heartbeat_url")) : Optional.empty(),
                board.millis("heartbeat_period", Durations.SECOND, Durations.DAY, NONE.heartbeatMillis));
    }

    /** No message repeats any of it. */
    static URI url(Section section, String key) {
        section.require(key, "an address that begins with https:// or http://");
        try {
            URI url = new URI(section.asText(key).strip());
            if (url.getUserInfo() != null) {
                section.problem(key, key + " must not hold a login: a notifier takes username and password_file");
            }
            if (String.valueOf(url.getScheme()).matches("https?")
                    && url.getHost() != null
                    && url.getPort() <= HIGHEST_PORT) {
                return URI.create(url.toASCIIString());
            }
        } catch (URISyntaxException repeatsTheAddress) {
            // It is refused below.
        }
        section.problem(key, key + " must be an address that begins with https:// or http://, without blanks");
        return URI.create("");
    }
}
