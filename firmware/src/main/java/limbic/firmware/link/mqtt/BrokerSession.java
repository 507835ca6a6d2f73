package limbic.firmware.link.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.firmware.config.Broker;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.text.TextFiles;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** One connection to the broker. Every wait is bounded, and closing the socket ends all of Paho's threads. */
final class BrokerSession implements Closeable {
    private static final int PATIENCE_MILLIS = 10_000;
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final int MOST_IN_FLIGHT = 1000;

    /** Each wait wakes three threads and leaves a monitor in native memory, which the JVM frees only much later. */
    private static final int MESSAGES_A_WAIT = 32;

    /** Paho's log would repeat what is reported here. The field keeps the setting from being collected. */
    private static final java.util.logging.Logger PAHO_LOG = java.util.logging.Logger.getLogger("org.eclipse.paho");

    /** What the broker sends if the connection ends without a farewell. */
    record Will(String topic, String payload, boolean retained) {}

    private interface Call {
        IMqttToken make() throws MqttException;
    }

    private record Line(InputStream getInputStream, OutputStream getOutputStream, Socket socket, String getServerURI)
            implements NetworkModule {
        @Override
        public void start() {}

        @Override
        public void stop() throws IOException {
            socket.close();
        }
    }

    private final Socket plain = new Socket();
    private final Map<String, String> retained = new HashMap<>();
    private final MqttAsyncClient client;
    private long queuedMessages;

    /** {@code role} tells it from the board's other connections. */
    BrokerSession(MqttSpec spec, String role, Will will, Subscriptions subscriptions) throws IOException {
        PAHO_LOG.setLevel(java.util.logging.Level.OFF);
        try {
            MqttConnectOptions options = options(spec.login(), will);
            client = client("limbic-" + spec.id() + role, open(spec, subscriptions), subscriptions);
            await(() -> client.connect(options));
            String[] topics = subscriptions.topics().toArray(String[]::new);
            int[] granted = topics.length == 0
                    ? new int[0]
                    : await(() -> client.subscribe(topics, new int[topics.length]))
                            .getGrantedQos();
            IntStream.range(0, Math.min(topics.length, granted.length))
                    .filter(t -> granted[t] == MqttException.REASON_CODE_SUBSCRIBE_FAILED)
                    .forEach(t -> subscriptions.refused(topics[t]));
        } catch (IOException | RuntimeException e) {
            plain.close();
            throw e;
        }
    }

    private Line open(MqttSpec spec, Subscriptions subscriptions) throws IOException {
        Broker broker = spec.broker();
        try {
            plain.connect(new InetSocketAddress(broker.host(), broker.port()), PATIENCE_MILLIS);
        } catch (UnknownHostException e) {
            throw new IOException("no host has that name", e);
        }
        plain.setTcpNoDelay(true);
        plain.setSoTimeout(PATIENCE_MILLIS);
        Socket socket = broker.tls() ? Tls.over(plain, broker, spec.login()) : plain;
        plain.setSoTimeout(0);
        subscriptions.backlog().watch(this::hasWaitingBytes);
        InputStream in = new PacketLimit(
                socket.getInputStream(), () -> subscriptions.drop("", "a message is over the limit of 512 KiB"));
        return new Line(in, socket.getOutputStream(), plain, broker.toString());
    }

    private static MqttAsyncClient client(String id, Line line, MqttCallback subscriptions) throws IOException {
        try {
            // Paho wants a URL, but gets the line that is already open.
            MqttAsyncClient client = new MqttAsyncClient("tcp://unused", id, new MemoryPersistence()) {
                @Override
                protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                    return new NetworkModule[] {line};
                }
            };
            client.setCallback(subscriptions);
            return client;
        } catch (MqttException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static MqttConnectOptions options(MqttSpec.Login login, Will will) throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(MOST_IN_FLIGHT);
        options.setWill(will.topic(), will.payload().getBytes(UTF_8), 1, will.retained());
        if (!login.username().isEmpty()) {
            options.setUserName(login.username());
            if (login.password().isPresent()) {
                options.setPassword(TextFiles.read(login.password().get(), 64)
                        .lines()
                        .findFirst()
                        .orElse("")
                        .toCharArray());
            }
        }
        return options;
    }

    private boolean hasWaitingBytes() {
        try {
            return plain.getInputStream().available() > 0;
        } catch (IOException closed) {
            return false;
        }
    }

    private static IMqttToken await(Call call) throws IOException {
        try {
            IMqttToken token = call.make();
            token.waitForCompletion(PATIENCE_MILLIS);
            return token;
        } catch (MqttException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Retains a message, and returns once the broker has confirmed it. */
    void deliver(String topic, String payload) throws IOException {
        await(() -> client.publish(topic, payload.getBytes(UTF_8), 1, true));
        retained.put(topic, payload);
    }

    /** Returns once the broker has confirmed it. It is not retained, or a device would obey it again after a crash. */
    void command(String topic, String payload) throws IOException {
        await(() -> client.publish(topic, payload.getBytes(UTF_8), 1, false));
    }

    /** Retains a value if it has changed. A lost one is made good by the next connection. */
    void update(String topic, String payload) throws IOException {
        if (!payload.equals(retained.put(topic, payload))) {
            queue(topic, payload, true);
        }
    }

    /** Sends a message that is not retained. */
    void send(String topic, String payload) throws IOException {
        queue(topic, payload, false);
    }

    /** Messages leave in their order, so waiting for one now and then bounds the queue. */
    private void queue(String topic, String payload, boolean retain) throws IOException {
        try {
            IMqttToken token = client.publish(topic, payload.getBytes(UTF_8), 0, retain);
            if (++queuedMessages % MESSAGES_A_WAIT == 0) {
                await(() -> token);
            }
        } catch (MqttException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Makes every value count as changed. */
    void forget() {
        retained.clear();
    }

    void requireConnected() throws IOException {
        if (!client.isConnected()) {
            throw new IOException("the connection was lost");
        }
    }

    void disconnect() throws IOException {
        await(() -> client.disconnect(0));
    }

    @Override
    public void close() throws IOException {
        plain.close();
    }
}
