package limbic.tools.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import org.jspecify.annotations.Nullable;

/** The app's broker: the one in its options, or else the Supervisor's. Its password is fetched at each start. */
record AppBroker(String supervisor, String token, Path data) {
    private static final int PATIENCE_MILLIS = 15_000;
    private static final int LARGEST_ANSWER_BYTES = 1 << 16;

    /** Keys of {@code [mqtt]}, or nothing if there has never been a broker. One that is away is still the broker. */
    String keys(@Nullable Object form) throws IOException {
        String given = JsonPaths.text(form, "mqtt_url").strip();
        if (!given.isEmpty()) {
            return keys(given, JsonPaths.text(form, "mqtt_username"), JsonPaths.text(form, "mqtt_password"));
        }
        Path last = data.resolve("last-broker");
        Object service = service();
        if (!JsonPaths.text(service, "host").isEmpty()) {
            String url = (Boolean.TRUE.equals(JsonPaths.at(service, "ssl")) ? "ssl://" : "tcp://")
                    + JsonPaths.text(service, "host") + ":" + JsonPaths.at(service, "port");
            App.write(
                    last,
                    keys(url, JsonPaths.text(service, "username"), JsonPaths.text(service, "password")),
                    App.PRIVATE);
        }
        return Files.exists(last) ? Files.readString(last) : "";
    }

    private String keys(String url, String user, String password) throws IOException {
        Path passwordFile = data.resolve("mqtt-password");
        App.write(passwordFile, password, App.PRIVATE);
        return "url = " + HomeToml.quoted(url) + "\nid = \"home\"\n"
                + (user.isEmpty()
                        ? ""
                        : "username = " + HomeToml.quoted(user) + "\npassword_file = "
                                + HomeToml.quoted(passwordFile.toString()) + "\n");
    }

    private @Nullable Object service() throws IOException {
        HttpURLConnection request = (HttpURLConnection)
                URI.create(supervisor + "/services/mqtt").toURL().openConnection();
        request.setRequestProperty("Authorization", "Bearer " + token);
        request.setInstanceFollowRedirects(false);
        request.setConnectTimeout(PATIENCE_MILLIS);
        request.setReadTimeout(PATIENCE_MILLIS);
        try (InputStream in = request.getInputStream()) {
            return JsonPaths.at(Json.read(new String(in.readNBytes(LARGEST_ANSWER_BYTES), UTF_8)), "data");
        } catch (IOException none) {
            return null;
        }
    }
}
