package limbic.rigs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** A real broker on loopback, which keeps nothing across a restart, and its own clients. */
public final class Mosquitto implements Closeable {
    final int port = Project.freePort();
    private final Path config;
    private Child broker;

    /** {@code more} may add listeners; the first is open to all. */
    public Mosquitto(Path folder, String more) throws Exception {
        config = Files.writeString(folder.resolve("mosquitto.conf"), """
                user root
                per_listener_settings true
                set_tcp_nodelay true
                listener %d 127.0.0.1
                allow_anonymous true
                """.formatted(port) + more);
        start();
    }

    void start() throws Exception {
        broker = new Child(new ProcessBuilder("/usr/sbin/mosquitto", "-c", config.toString()));
        broker.awaitLog("running");
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    void signal(String name) throws Exception {
        Result.ofProcess(new ProcessBuilder(
                        "sh", "-c", "kill -" + name + " " + broker.process().pid()))
                .ok();
    }

    private ProcessBuilder client(String program, String... flags) {
        return new ProcessBuilder(
                Stream.concat(Stream.of(program, "-h", "127.0.0.1", "-p", "" + port, "-q", "1"), Stream.of(flags))
                        .toList());
    }

    void publish(String topic, String payload, boolean retained) throws Exception {
        Path file = Files.writeString(config.resolveSibling("payload"), payload);
        Result.ofProcess(
                        retained
                                ? client("mosquitto_pub", "-t", topic, "-f", file.toString(), "-r")
                                : client("mosquitto_pub", "-t", topic, "-f", file.toString()))
                .ok();
    }

    /** Prints a line of topic and payload for each message, from when this returns. */
    Child listen(String filter) throws Exception {
        publish("ready", "yes", true);
        Child listener = new Child(client("mosquitto_sub", "-v", "-t", filter, "-t", "ready"));
        Project.await("the subscription", () -> listener.out().contains("ready yes\n"));
        return listener;
    }

    /** What a new subscriber is told, by topic. */
    public Map<String, String> retained() throws Exception {
        Map<String, String> messages = new HashMap<>();
        try (Child listener = listen("+/+/#")) {
            listener.out()
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> messages.put(parts[0], parts[1]));
        }
        return messages;
    }

    void await(String topic, String payload) throws Exception {
        Project.await(
                topic + " to be " + payload, () -> Objects.equals(retained().get(topic), payload));
    }

    @Override
    public void close() throws IOException {
        broker.close();
    }
}
