package limbic.tools.setup;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Consumer;
import limbic.firmware.link.RetryPause;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;

/**
 * Readies a start under Home Assistant's Supervisor. The configuration follows the app's options and the Energy
 * dashboard until someone edits it, and is then theirs.
 */
public record App(String supervisor, String token, Path config, Path data, Consumer<String> log) {
    static final String PRIVATE = "rw-------";
    private static final String INGRESS = """

            # The page behind "Open web UI". Only the Supervisor is answered, which checks Home Assistant's login.
            [web]
            listen = "0.0.0.0:8099"
            clients = ["172.30.32.2"]
            hosts = ["*"]
            """;

    /** Without a configuration it waits for all that it needs, such as the Energy dashboard's settings. */
    public void prepare() throws IOException {
        write(tokenFile(), token, PRIVATE);
        Object form = Json.read(contents(data.resolve("options.json"), "{}"));
        AppOptions options = AppOptions.of(form);
        String broker = new AppBroker(supervisor, token, data).keys(form);
        if (broker.isEmpty()) {
            log.accept("There is no MQTT broker, so Limbic makes no entities. \"Open web UI\" shows its forecasts."
                    + " For entities, start the Mosquitto broker app or name a broker in the options, and restart.");
        }
        Path lastWishes = data.resolve("last-options");
        String wishes = options + "\n" + broker;

        if (isEdited()) {
            log.accept(config + " was edited, so the options do not apply. Delete it to have it written anew.");
        } else if ((!Files.exists(config) || !wishes.equals(contents(lastWishes, "")) || hasANewDashboard())
                && awaitWritten(options, broker)) {
            write(lastWishes, wishes, PRIVATE);
        }
    }

    private boolean hasANewDashboard() throws IOException {
        String last = contents(lastDashboard(), "");
        return !HomeSetup.dashboard(socket(), token).orElse(last).equals(last);
    }

    private String socket() {
        return supervisor.replaceFirst("^http", "ws") + "/core/websocket";
    }

    private Path lastDashboard() {
        return data.resolve("last-dashboard");
    }

    private Path tokenFile() {
        return data.resolve("supervisor-token");
    }

    private Path lastWritten() {
        return data.resolve("last-written.toml");
    }

    private boolean isEdited() throws IOException {
        return Files.exists(config) && (!Files.exists(lastWritten()) || Files.mismatch(config, lastWritten()) >= 0);
    }

    /** Returns whether it met every option. If not, the next start tries again, as an entity may only be late. */
    private boolean awaitWritten(AppOptions options, String broker) throws IOException {
        HttpClient client = HttpClient.newHttpClient();
        RetryPause pause = new RetryPause();
        String said = "";
        while (!isEdited()) {
            try {
                HomeSetup setup = HomeSetup.ask(client, socket(), tokenFile(), options);
                String text = setup.toml(broker) + notifier(options.notifyAction()) + INGRESS;
                if (!isEdited()) {
                    write(lastWritten(), text, PRIVATE);
                    write(config, text, "rw-r--r--");
                    write(lastDashboard(), setup.dashboard, PRIVATE);
                    setup.cautions().forEach(log);
                    log.accept("Wrote " + config + ". It follows the options until you edit it.");
                    return setup.meetsTheOptions();
                }
            } catch (IOException | InputException e) {
                if (!said.equals(e.getMessage())) {
                    said = String.valueOf(e.getMessage());
                    log.accept("Waiting, because " + said);
                }
                boolean existed = Files.exists(config);
                pause.await(() -> Files.exists(config) != existed);
            }
        }
        return false;
    }

    private String notifier(String action) {
        return action.isEmpty()
                ? ""
                : "\n[notify.phone]\ntype = \"home-assistant\"\nurl = " + HomeToml.quoted(supervisor + "/core")
                        + "\ntoken_file = " + HomeToml.quoted(tokenFile().toString()) + "\naction = "
                        + HomeToml.quoted(action) + "\n";
    }

    private static String contents(Path file, String ifMissing) throws IOException {
        return Files.exists(file) ? Files.readString(file) : ifMissing;
    }

    /** Whole or not at all. */
    static void write(Path file, String text, String permissions) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.deleteIfExists(draft);
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions)));
            Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IOException(InputException.of("write", file, e).getMessage(), e);
        }
    }
}
