package limbic.tools.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Consumer;
import limbic.firmware.link.RetryPause;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import org.jspecify.annotations.Nullable;

/**
 * Readies a start under Home Assistant's Supervisor. The secrets are fetched at each start, since they change. The
 * configuration is written once, and is then the user's.
 */
public record App(String supervisor, String token, Path config, Path data, Consumer<String> log) {
    private static final int PATIENCE_MILLIS = 15_000;
    private static final int LARGEST_ANSWER_BYTES = 1 << 16;

    private static final String INGRESS = """

            # The page behind "Open web UI". Only the Supervisor is answered, which checks Home Assistant's login.
            [web]
            listen = "0.0.0.0:8099"
            clients = ["172.30.32.2"]
            hosts = ["*"]
            """;

    /** Without a configuration it waits for all that it needs, such as the Energy dashboard's settings. */
    public void prepare() throws IOException {
        Path tokenFile = data.resolve("supervisor-token");
        write(tokenFile, token, "rw-------");
        HttpClient client = HttpClient.newHttpClient();
        RetryPause pause = new RetryPause();
        String said = "";
        do {
            try {
                String broker = broker();
                if (!Files.exists(config)) {
                    HomeSetup setup = HomeSetup.ask(
                            client, supervisor.replaceFirst("^http", "ws") + "/core/websocket", tokenFile);
                    write(config, setup.toml(broker) + INGRESS, "rw-r--r--");
                    setup.cautions().forEach(log);
                    log.accept("Wrote " + config + ". Edit it as you like, or delete it to have it written anew.");
                }
            } catch (IOException | InputException e) {
                if (!said.equals(e.getMessage())) {
                    said = String.valueOf(e.getMessage());
                    log.accept((Files.exists(config) ? "Going on, although " : "Waiting, because ") + said);
                }
                pause.await(() -> Files.exists(config));
            }
        } while (!Files.exists(config));
    }

    /** Keeps its password, and returns the rest as keys of {@code [mqtt]}. */
    private String broker() throws IOException {
        Object service = mqttService();
        Path passwordFile = data.resolve("mqtt-password");
        write(passwordFile, JsonPaths.text(service, "password"), "rw-------");
        String scheme = Boolean.TRUE.equals(JsonPaths.at(service, "ssl")) ? "ssl" : "tcp";
        String user = JsonPaths.text(service, "username");
        return "url = "
                + HomeSetup.quoted(
                        scheme + "://" + JsonPaths.text(service, "host") + ":" + JsonPaths.at(service, "port"))
                + "\nid = \"home\"\n"
                + (user.isEmpty()
                        ? ""
                        : "username = " + HomeSetup.quoted(user) + "\npassword_file = "
                                + HomeSetup.quoted(passwordFile.toString()) + "\n");
    }

    private @Nullable Object mqttService() throws IOException {
        HttpURLConnection request = (HttpURLConnection)
                URI.create(supervisor + "/services/mqtt").toURL().openConnection();
        request.setRequestProperty("Authorization", "Bearer " + token);
        request.setInstanceFollowRedirects(false);
        request.setConnectTimeout(PATIENCE_MILLIS);
        request.setReadTimeout(PATIENCE_MILLIS);
        try (InputStream in = request.getInputStream()) {
            Object service = JsonPaths.at(Json.read(new String(in.readNBytes(LARGEST_ANSWER_BYTES), UTF_8)), "data");
            if (JsonPaths.text(service, "host").isEmpty()) {
                throw new IOException("no host");
            }
            return service;
        } catch (IOException e) {
            throw new IOException("the Supervisor names no MQTT broker: install and start the Mosquitto broker app", e);
        }
    }

    /** Whole or not at all. */
    private static void write(Path file, String text, String permissions) throws IOException {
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
