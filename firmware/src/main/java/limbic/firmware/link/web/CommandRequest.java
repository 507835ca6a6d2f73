package limbic.firmware.link.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.config.WebSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** Decides whether a visitor who has been admitted may give a command, and says who they are. */
record CommandRequest(WebSpec spec, Headers headers) {
    private static final int LARGEST_BYTES = 1024;
    private static final int LONGEST_NAME = 64;

    private String header(String name) {
        return Objects.requireNonNullElse(headers.getFirst(name), "");
    }

    /** A browser sends the login along whichever site asks it to. But no other site can have it send JSON unasked. */
    Optional<WebAnswer> refusal() {
        if (!spec.takesCommands()) {
            return Optional.of(WebAnswer.text(
                    403, "Only a page with a password can answer alarms: set password_file under [web]."));
        }
        if (!isFromThePage()) {
            return Optional.of(WebAnswer.text(403, "This request comes from another site."));
        }
        return header("Content-Type").matches("(?i)application/json\\s*(;.*)?")
                ? Optional.empty()
                : Optional.of(WebAnswer.text(415, "A command is sent as application/json."));
    }

    /** Over plain HTTP a browser says only where it is from. A program says neither, and has no one's login. */
    private boolean isFromThePage() {
        if (headers.containsKey("Sec-Fetch-Site")) {
            return header("Sec-Fetch-Site").equals("same-origin");
        }
        String site = header("Origin").replaceFirst("^https?://", "");
        return !headers.containsKey("Origin")
                || Stream.of(header("Host"), header("X-Forwarded-Host"))
                        .anyMatch(own -> !own.isEmpty() && own.equalsIgnoreCase(site));
    }

    /** The Supervisor writes its headers itself, in UTF-8. With a password, the name is the visitor's own word. */
    String actor(InetAddress origin) {
        if (spec.isBehindHomeAssistant()) {
            String name = Stream.of("X-Remote-User-Display-Name", "X-Remote-User-Name")
                    .map(key -> new String(header(key).getBytes(ISO_8859_1), UTF_8))
                    .filter(given -> !given.isBlank())
                    .findFirst()
                    .orElse("");
            return named(name) + " in Home Assistant";
        }
        String[] login = Admission.login(header("Authorization")).split(":", 2);
        // Some type the password twice.
        String name = login.length == 2 && !login[0].contains(login[1]) ? login[0] : "";
        return named(name) + " on the page from " + origin.getHostAddress();
    }

    private static String named(String name) {
        return name.isBlank() ? "someone" : Words.quote(name.substring(0, Math.min(name.length(), LONGEST_NAME)));
    }

    static Map<String, Object> read(InputStream body) {
        try {
            return Json.readObject(new String(body.readNBytes(LARGEST_BYTES), UTF_8));
        } catch (IOException e) {
            throw new InputException("a command is a JSON object of up to " + LARGEST_BYTES + " bytes");
        }
    }
}
