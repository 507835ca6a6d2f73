package limbic.firmware.link.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import limbic.firmware.api.Service;
import limbic.firmware.config.WebSpec;
import limbic.firmware.journal.Archive;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;

/** Serves the live page, the status and the metrics. */
public final class Web implements Service {
    private final LiveSite site;
    private final WebServer server;

    /** Before the firmware's first step. */
    public Web(Firmware firmware, Archive archive, WebSpec spec, ThrottledLog warnings) {
        site = new LiveSite(firmware, archive, spec.takesCommands());
        server = new WebServer(spec, site, warnings);
    }

    /**
     * Where the page is wanted. On the SD image a file can ask for it too, and then holds the password. It is apart
     * from the configuration, so that it still counts when that cannot be read.
     */
    public static Optional<WebSpec> wanted(Optional<WebSpec> configured) {
        Optional<Path> file = Optional.ofNullable(System.getenv("LIMBIC_WEB_FILE"))
                .map(Path::of)
                .filter(Files::exists);
        if (file.isEmpty()) {
            return configured;
        }
        WebSpec spec = configured.orElseGet(() -> WebSpec.at("0.0.0.0:80"));
        return Optional.of(spec.password().isPresent() || spec.isPublic() ? spec : spec.withPassword(file.get()));
    }

    /** Why the page would stay closed, if that can be told beforehand. */
    public static Optional<String> caution(WebSpec spec) {
        try {
            Admission.password(spec, isLoopback(spec.host()));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of("the page will stay closed: " + e.getMessage());
        }
    }

    private static boolean isLoopback(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException perhapsKnownOnTheBoard) {
            return false;
        }
    }

    /** Shows the lines of {@code log} in place of a firmware, and returns once it listens. */
    public static void showFailure(WebSpec spec, Path log, ThrottledLog warnings) {
        new WebServer(spec, new FailureSite(log), warnings).keepTrying();
    }

    /** Throws if it cannot, where {@link #start} would warn and try again. */
    public void listen() {
        server.listen();
    }

    @Override
    public void start() {
        Service.startThread("web", server::keepTrying);
    }

    @Override
    public void close() {
        server.close();
    }
}
