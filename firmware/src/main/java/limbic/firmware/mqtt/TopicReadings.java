package limbic.firmware.mqtt;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import limbic.firmware.device.Topic;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.device.SharedReadings;

/** Turns the messages of one device's senders into its readings. */
final class TopicReadings {
    private static final Set<String> ONLINE = Set.of("online", "true", "on", "1", "ready", "connected");

    private final TopicsSpec spec;
    private final SharedReadings readings;
    private final ThrottledLog warnings;

    /** What each sender last said, also while it is offline. */
    private final double[] last;

    private final boolean[] found;
    private boolean online = true;

    TopicReadings(TopicsSpec spec, SharedReadings readings, ThrottledLog warnings) {
        this.spec = spec;
        this.readings = readings;
        this.warnings = warnings;
        last = new double[spec.topics().size()];
        found = new boolean[last.length];
        Arrays.fill(last, Double.NaN);
    }

    /** A retained reading is of unknown age, unless its sender would have sent a change. */
    void subscribe(Subscriptions subscriptions) {
        for (int c = 0; c < last.length; c++) {
            int channel = c;
            subscriptions.listen(
                    spec.topics().get(c).name(),
                    spec.onChange() ? Subscriptions.Age.ANY : Subscriptions.Age.FRESH,
                    payload -> read(channel, payload));
        }
        spec.availabilityTopic().ifPresent(topic -> subscriptions.listen(topic, Subscriptions.Age.ANY, this::announce));
    }

    synchronized void read(int channel, String payload) {
        Topic topic = spec.topics().get(channel);
        Object value = payload;
        boolean json =
                payload.stripLeading().startsWith("{") || payload.stripLeading().startsWith("[");
        if (json || (!topic.field().isEmpty() && !payload.isBlank() && !payload.equals("unavailable"))) {
            Object whole = Json.parse(payload);
            if (!JsonPaths.has(whole, topic.field())) {
                missField(channel, whole);
                return;
            }
            value = JsonPaths.at(whole, topic.field());
            if (value instanceof Map<?, ?> || value instanceof List<?>) {
                throw new InputException("it is not one value: give field, from " + JsonPaths.describe(whole));
            }
        }
        found[channel] = true;
        // What is no number ends the reading before it, which might else hold for ever.
        last[channel] = Double.NaN;
        try {
            last[channel] = SentValues.number(value);
        } finally {
            pass(channel);
        }
    }

    /** Many senders leave out what has not changed, so only a field that has never come is worth a word. */
    private void missField(int channel, Object whole) {
        Topic topic = spec.topics().get(channel);
        if (!found[channel]) {
            warnings.report(
                    "mqtt field " + spec.name() + " " + channel,
                    "MQTT: no message on " + Words.quote(topic.name()) + " has yet had the field "
                            + Words.quote(String.join(".", topic.field())) + "; the last has "
                            + JsonPaths.describe(whole));
        }
    }

    /** A periodic sender that reports is alive, whatever was retained about it. */
    private void pass(int channel) {
        if (!Double.isNaN(last[channel]) && (online || !spec.onChange())) {
            readings.put(channel, last[channel]);
        } else if (spec.onChange()) {
            readings.withdraw(channel);
        }
    }

    synchronized void announce(String payload) {
        String word = payload.startsWith("{") ? JsonPaths.text(Json.parse(payload), "state") : payload;
        online = ONLINE.contains(word.strip().toLowerCase(Locale.ROOT));
        for (int channel = 0; channel < last.length; channel++) {
            if (!online) {
                readings.withdraw(channel);
            } else if (spec.onChange() && !Double.isNaN(last[channel])) {
                pass(channel);
            }
        }
    }

    /** What is retained comes again with the next connection. */
    synchronized void loseTheBroker() {
        Arrays.fill(last, Double.NaN);
        online = true;
        if (spec.onChange()) {
            readings.cutOff();
        }
    }
}
