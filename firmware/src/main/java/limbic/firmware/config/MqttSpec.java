package limbic.firmware.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import limbic.firmware.device.SeriesShape;
import limbic.firmware.device.Topic;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/**
 * The {@code [mqtt]} table.
 *
 * @param id the board's part of every topic, client id and entity id
 */
public record MqttSpec(
        Broker broker,
        Login login,
        String id,
        String name,
        String discoveryPrefix,
        boolean commands,
        long periodMillis,
        Publishing publishing,
        List<Known> known) {
    private static final String DISCOVERY_PREFIX = "homeassistant";
    private static final long USUAL_PERIOD_MILLIS = 10 * Durations.SECOND;
    private static final int MOST_KNOWN = 16;

    /** An empty user name means none. The files are read anew for each connection. */
    public record Login(
            String username,
            Optional<Path> password,
            Optional<Path> authority,
            Optional<Path> certificate,
            Optional<Path> key) {}

    /** A signal known ahead, and the topic that fills it. */
    public record Known(String name, String topic, SeriesShape shape) {
        static List<Known> read(Section mqtt) {
            return mqtt.named("known", MOST_KNOWN).stream()
                    .map(known -> new Known(known.name(), Topic.read(known).name(), SeriesShape.read(known)))
                    .toList();
        }
    }

    public static MqttSpec forDemo(String url) {
        Login none = new Login("", Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
        return new MqttSpec(
                Broker.parse(url),
                none,
                "demo_" + ownId("demo"),
                "Limbic demo",
                DISCOVERY_PREFIX,
                false,
                Durations.SECOND,
                Publishing.USUAL,
                List.of());
    }

    static MqttSpec read(Section mqtt, StateSpec state, List<SensorSpec> sensors, List<Known> known) {
        String url = mqtt.text("url");
        Broker unread = new Broker("", 0, true);
        Broker broker = mqtt.isSound("url") ? mqtt.attempt("url", () -> Broker.parse(url), unread) : unread;
        String name = mqtt.text(
                "id", ownId(state.folder().toAbsolutePath().normalize().toString()));
        String prefix = mqtt.text("discovery_prefix", DISCOVERY_PREFIX);
        if (name.length() > 64) {
            mqtt.problem("id", "an id has at most 64 characters");
        }
        if (!prefix.matches("[\\w-]{1,64}(/[\\w-]{1,64}){0,4}")) {
            mqtt.problem("discovery_prefix", "a prefix is made of letters, digits, _, - and /");
        }
        return new MqttSpec(
                broker,
                login(mqtt, broker),
                Words.slug(name),
                "Limbic " + name,
                prefix,
                mqtt.flag("commands", false),
                mqtt.millis("publish_period", 100, Durations.HOUR, USUAL_PERIOD_MILLIS),
                Publishing.read(mqtt, sensors),
                known);
    }

    private static Login login(Section mqtt, Broker broker) {
        Optional<Path> credential = Optional.ofNullable(System.getenv("CREDENTIALS_DIRECTORY"))
                .map(directory -> Path.of(directory, "mqtt-password"))
                .filter(Files::exists);
        Login login = new Login(
                mqtt.text("username", ""),
                mqtt.path("password_file").or(() -> credential),
                mqtt.path("ca_file"),
                mqtt.path("certificate_file"),
                mqtt.path("key_file"));
        if (mqtt.has("password_file") && !mqtt.has("username")) {
            mqtt.problem("password_file", "a password needs a username");
        }
        if (login.certificate().isPresent() != login.key().isPresent()) {
            mqtt.problem(
                    login.key().isPresent() ? "key_file" : "certificate_file",
                    "give both certificate_file and key_file");
        }
        if (!broker.tls()
                && (login.authority().isPresent() || login.certificate().isPresent())) {
            mqtt.problem("url", "certificates are given, so the URL must begin with ssl://");
        }
        return login;
    }

    /** The Pi's serial number comes first, because cloned SD cards share the other two. */
    private static String ownId(String instance) {
        String machine = Stream.of(
                        "/sys/firmware/devicetree/base/serial-number", "/etc/machine-id", "/proc/sys/kernel/hostname")
                .map(MqttSpec::contentOf)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
        return UUID.nameUUIDFromBytes((machine + instance).getBytes(UTF_8))
                .toString()
                .substring(24);
    }

    private static String contentOf(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return new String(in.readNBytes(256), UTF_8);
        } catch (IOException absent) {
            return "";
        }
    }
}
