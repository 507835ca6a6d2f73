package limbic.firmware.link.mqtt;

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

    /** Whether messages are old by the time that they are read. */
    private boolean behind;

    /** Which of the last readings came meanwhile. */
    private final boolean[] heldBack;

    TopicReadings(TopicsSpec spec, SharedReadings readings, ThrottledLog warnings) {
        this.spec = spec;
        this.readings = readings;
        this.warnings = warnings;
        last = new double[spec.topics().size()];
        found = new boolean[last.length];
        heldBack = new boolean[last.length];
        Arrays.fill(last, Double.NaN);
    }

    /** A retained reading is of unknown age, unless its sender would have sent a change. */
    void subscribe(Subscriptions subscriptions) {
        for (int c = 0; c < last.length; c++) {
            int channel = c;
            subscriptions.listenParsed(
                    spec.topics().get(c).name(),
                    spec.onChange() ? Subscriptions.Age.ANY : Subscriptions.Age.FRESH,
                    payload -> read(channel, payload));
        }
        spec.availabilityTopic().ifPresent(topic -> subscriptions.listen(topic, Subscriptions.Age.ANY, this::announce));
    }

    /** What is no number ends the reading before it, for this sensor alone. */
    synchronized void read(int channel, Payload payload) {
        List<String> field = spec.topics().get(channel).field();
        double value;
        try {
            if (payload.isStructured() && JsonPaths.leavesOut(payload.json(), field)) {
                missField(channel, payload.json());
                return;
            }
            found[channel] = true;
            value = number(payload, field);
        } catch (InputException e) {
            take(channel, Double.NaN, payload);
            throw e;
        }
        take(channel, value, payload);
    }

    private static double number(Payload payload, List<String> field) {
        if (!payload.isStructured()) {
            double value = SentValues.number(payload.text());
            if (!field.isEmpty() && !Double.isNaN(value)) {
                throw new InputException("it is a bare value: leave out field");
            }
            return value;
        }
        Object value = JsonPaths.at(payload.json(), field);
        if (value instanceof Map<?, ?> || value instanceof List<?>) {
            throw new InputException("it is not one value: give field, from " + JsonPaths.describe(payload.json()));
        }
        return SentValues.number(value);
    }

    private void take(int channel, double value, Payload payload) {
        last[channel] = value;
        heldBack[channel] = behind;
        pass(channel, !payload.retained);
    }

    /** While it is behind, no sensor has a value. Once it has caught up, the last messages are the present ones. */
    synchronized void setBehind(boolean isBehind) {
        if (isBehind != behind) {
            behind = isBehind;
            for (int channel = 0; channel < last.length; channel++) {
                if (heldBack[channel] || (spec.onChange() && found[channel])) {
                    pass(channel, heldBack[channel]);
                }
                heldBack[channel] = false;
            }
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
    private void pass(int channel, boolean justSent) {
        if (Double.isNaN(last[channel]) || behind || (!online && spec.onChange())) {
            readings.withdraw(channel);
        } else if (justSent) {
            readings.put(channel, last[channel]);
        } else {
            readings.putAgain(channel, last[channel]);
        }
    }

    synchronized void announce(String payload) {
        String word = payload.startsWith("{") ? JsonPaths.text(Json.parse(payload), "state") : payload;
        online = ONLINE.contains(word.strip().toLowerCase(Locale.ROOT));
        for (int channel = 0; channel < last.length; channel++) {
            if (!online) {
                readings.withdraw(channel);
            } else if (spec.onChange() && !Double.isNaN(last[channel])) {
                pass(channel, false);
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
