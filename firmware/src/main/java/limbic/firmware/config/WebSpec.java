package limbic.firmware.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/**
 * The {@code [web]} table.
 *
 * @param hosts names by which the page may be reached beside the board's own, in lower case; "*" is any
 * @param clients the only IPv4 addresses that are answered, unless it is empty
 * @param isPublic whether the whole network may be answered without a password
 */
public record WebSpec(
        String host, int port, Optional<Path> password, List<String> hosts, List<String> clients, boolean isPublic) {
    private static final String SUPERVISOR = "172.30.32.2";
    private static final Pattern LISTEN = Pattern.compile("(\\[[0-9a-fA-F:]+]|[\\w.-]+):([1-9]\\d{0,4})");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

    /** With no other key set. */
    public static WebSpec at(String listen) {
        Matcher parts = LISTEN.matcher(listen);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new InputException(Words.quote(listen) + " is not HOST:PORT: 127.0.0.1:8080 is for this machine"
                    + " alone, and 0.0.0.0:8080 for every network");
        }
        return new WebSpec(
                parts.group(1), Integer.parseInt(parts.group(2)), Optional.empty(), List.of(), List.of(), false);
    }

    static WebSpec read(Section web) {
        String listen = web.text("listen");
        WebSpec unread = at("localhost:80");
        WebSpec open = web.isSound("listen") ? web.attempt("listen", () -> at(listen), unread) : unread;
        List<String> hosts = web.texts("hosts").stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!hosts.stream().allMatch(name -> name.matches("\\*|[\\w.-]+"))) {
            web.problem("hosts", "hosts are names without a port, such as \"limbic.example.org\", or \"*\" for any");
        }
        List<String> clients = web.texts("clients");
        if ((web.has("clients") && clients.isEmpty())
                || !clients.stream().allMatch(address -> address.matches(OCTET + "(\\." + OCTET + "){3}"))) {
            web.problem("clients", "clients are one or more addresses such as \"192.168.1.20\"");
        }
        return new WebSpec(open.host, open.port, web.path("password_file"), hosts, clients, web.flag("public", false));
    }

    public WebSpec withPassword(Path file) {
        return new WebSpec(host, port, Optional.of(file), hosts, clients, isPublic);
    }

    public WebSpec madePublic() {
        return new WebSpec(host, port, password, hosts, clients, true);
    }

    /** Whether only Home Assistant's Supervisor is answered, which has checked the visitor's login. */
    public boolean isBehindHomeAssistant() {
        return clients.equals(List.of(SUPERVISOR));
    }

    /** Whether its visitors have logged in, and so may answer alarms. */
    public boolean takesCommands() {
        return password.isPresent() || isBehindHomeAssistant();
    }

    public String address() {
        return host + ":" + port;
    }
}
