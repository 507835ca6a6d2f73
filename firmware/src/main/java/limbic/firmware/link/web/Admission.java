package limbic.firmware.link.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import limbic.firmware.config.WebSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Decides who is answered. */
final class Admission {
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
    private static final String BASIC = "Basic ";

    /** No stranger can own a name with one of these endings. */
    private static final List<String> PRIVATE_DOMAINS = List.of("", ".local", ".lan", ".home.arpa", ".internal");

    private final List<String> clients;
    private final Set<String> names = new HashSet<>();
    private final byte[] password;

    /** For a page that is bound to {@code address}. It throws if that page must stay closed. */
    Admission(WebSpec spec, InetAddress address) throws IOException {
        clients = spec.clients();
        password = password(spec, address.isLoopbackAddress()).getBytes(UTF_8);
        names.addAll(spec.hosts());
        names.addAll(List.of("localhost", spec.host().toLowerCase(Locale.ROOT)));
        Path hostname = Path.of("/proc/sys/kernel/hostname");
        if (Files.isReadable(hostname)) {
            String own = Files.readAllLines(hostname).get(0).toLowerCase(Locale.ROOT);
            PRIVATE_DOMAINS.forEach(domain -> names.add(own + domain));
        }
    }

    /** Empty if none is needed. It throws rather than go without one that is. */
    static String password(WebSpec spec, boolean loopback) {
        if (spec.password().isEmpty() && spec.clients().isEmpty() && !spec.isPublic() && !loopback) {
            throw new InputException("beyond this machine it needs a password, since it shows when you are out:"
                    + " under [web], set password_file, or list the clients, or write public = true");
        }
        return spec.password()
                .map(file -> TextFiles.readSecret(file, "password"))
                .orElse("");
    }

    Optional<WebAnswer> refusal(@Nullable InetAddress origin, HttpExchange request) {
        if (origin == null) {
            return Optional.of(WebAnswer.text(403, "This port is internal. Use the one in listen under [web]."));
        }
        String client = origin.getHostAddress();
        if (!clients.isEmpty() && !clients.contains(client)) {
            return Optional.of(WebAnswer.text(403, client + " is not among clients under [web]."));
        }
        if (!isOurs(request.getRequestHeaders().get("Host"))) {
            return Optional.of(WebAnswer.text(
                    403, "The board does not know this name. Use its address, or add the name to hosts under [web]."));
        }
        if (password.length > 0 && !hasPassword(request.getRequestHeaders().getFirst("Authorization"))) {
            return Optional.of(WebAnswer.text(401, "Give the password, with any user name."));
        }
        return Optional.empty();
    }

    /** A site on the internet can point its own name at the board, and then read it through a visitor's browser. */
    private boolean isOurs(@Nullable List<String> headers) {
        if (headers == null || headers.size() != 1) {
            return false;
        }
        String name = headers.get(0).toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d{1,5})?$", "");
        return names.contains(name)
                || names.contains("*")
                || ADDRESS.matcher(name).matches();
    }

    private boolean hasPassword(@Nullable String header) {
        String login = login(header);
        return MessageDigest.isEqual(login.substring(login.indexOf(':') + 1).getBytes(UTF_8), password);
    }

    /** The user's name and password with a colon between, or empty. */
    static String login(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            return "";
        }
        try {
            return new String(
                    Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), UTF_8);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }
}
