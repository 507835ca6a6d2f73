package limbic.firmware.link.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.link.SentSeries;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Json;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.device.SharedReadings;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Hands each message from the broker to those who asked for its topic, and counts what they cannot use. */
final class Subscriptions implements MqttCallback {
    /** Which messages of a topic are wanted. One that the broker had retained may be of any age. */
    enum Age {
        FRESH,
        RETAINED,
        ANY
    }

    private record Reader(Age age, Consumer<Payload> read) {}

    private final Map<String, List<Reader>> readers = new LinkedHashMap<>();
    private final List<TopicReadings> senders = new ArrayList<>();
    private final AtomicLong dropped = new AtomicLong();
    private final Backlog backlog = new Backlog(System::nanoTime);
    private final ThrottledLog warnings;
    private final Runnable onLoss;

    Subscriptions(ThrottledLog warnings, Runnable onLoss) {
        this.onLoss = onLoss;
        this.warnings = warnings;
    }

    /** With those of a board's sensors and signals. */
    Subscriptions(Firmware firmware, MqttSpec spec, ThrottledLog warnings, Runnable onLoss) {
        this(warnings, onLoss);
        List<DeviceSpec> devices = firmware.config().devices();
        for (int d = 0; d < devices.size(); d++) {
            // On a simulated board a twin takes the broker's place.
            if (devices.get(d) instanceof TopicsSpec sensors && firmware.device(d) instanceof SharedReadings readings) {
                senders.add(new TopicReadings(sensors, readings, warnings));
            }
        }
        senders.forEach(sender -> sender.subscribe(this));
        for (MqttSpec.Known known : spec.known()) {
            TimeSeries series = firmware.pipeline().series(known.name());
            SentSeries sent =
                    new SentSeries(known.shape(), firmware.config().board().zone());
            listen(known.topic(), Age.ANY, payload -> series.update(sent.read(Json.parse(payload))));
        }
    }

    /** Only before the first connection. */
    void listen(String topic, Age age, Consumer<String> read) {
        listenParsed(topic, age, payload -> read.accept(payload.text()));
    }

    void listenParsed(String topic, Age age, Consumer<Payload> read) {
        readers.computeIfAbsent(topic, first -> new ArrayList<>()).add(new Reader(age, read));
    }

    Set<String> topics() {
        return readers.keySet();
    }

    long dropped() {
        return dropped.get();
    }

    /** {@code topic} is empty if it is not known. */
    void drop(String topic, String reason) {
        dropped.incrementAndGet();
        warnings.report("mqtt payload " + topic, "MQTT: dropped because " + reason);
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        checkBacklog();
        Payload payload = new Payload(new String(message.getPayload(), UTF_8), message.isRetained());
        RuntimeException refusal = null;
        for (Reader reader : readers.getOrDefault(topic, List.of())) {
            try {
                if (reader.age() != (message.isRetained() ? Age.FRESH : Age.RETAINED)) {
                    reader.read().accept(payload);
                }
            } catch (RuntimeException e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            drop(topic, "of a message on " + Words.quote(topic) + ": " + refusal.getMessage());
        }
    }

    /** With each message, and now and then without one. */
    synchronized void checkBacklog() {
        boolean behind = backlog.isOld();
        if (behind) {
            warnings.report("mqtt backlog", "MQTT: messages come faster than they are read, so their sensors fail");
        }
        senders.forEach(sender -> sender.setBehind(behind));
    }

    Backlog backlog() {
        return backlog;
    }

    void refused(String topic) {
        warnings.report(
                "mqtt refused " + topic,
                "MQTT: the broker refuses the subscription to " + Words.quote(topic) + ": let this user read it");
    }

    /** The publishing thread calls this, since Paho's own notice may come after the next connection has begun. */
    void loseTheBroker() {
        senders.forEach(TopicReadings::loseTheBroker);
    }

    @Override
    public void connectionLost(Throwable cause) {
        onLoss.run();
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
}
