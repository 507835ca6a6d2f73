package limbic.firmware.link.mqtt;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import limbic.firmware.api.Event;
import limbic.firmware.api.Snapshot;
import limbic.firmware.text.Json;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;

/** Alarm transitions on their way to the broker. Each stays until the broker has confirmed it. */
final class AlarmOutbox {
    private static final int CAPACITY = 1024;

    private record Transition(long sequence, String alarm, String state, boolean raised, String attributes) {}

    private static final Transition NEVER_RAISED =
            new Transition(0, "", "normal", false, Json.write(Json.object("state", "normal")));
    private final Entities entities;
    private final ThrottledLog warnings;
    private final BlockingDeque<Transition> waiting = new LinkedBlockingDeque<>(CAPACITY);
    private final Map<String, Transition> delivered = new HashMap<>();
    private long sequence;

    AlarmOutbox(Entities entities, ThrottledLog warnings) {
        this.entities = entities;
        this.warnings = warnings;
    }

    void add(Event event) {
        Transition transition = new Transition(
                ++sequence,
                event.name(),
                event.state(),
                event.active(),
                Json.write(Json.object(
                        "state", event.state(),
                        "time", Json.time(event.epochMillis()),
                        "detail", event.detail(),
                        "sequence", sequence)));
        while (!waiting.offerLast(transition)) {
            waiting.pollFirst();
            warnings.report(
                    "mqtt outbox",
                    "MQTT: over " + CAPACITY + " alarm transitions are waiting, so the oldest is dropped");
        }
    }

    void deliver(BrokerSession session) throws IOException {
        for (Transition next = waiting.peekFirst(); next != null; next = waiting.peekFirst()) {
            String topic = entities.alarmTopic(next.alarm());
            session.deliver(topic + "/attributes", next.attributes());
            session.deliver(topic, next.raised() ? "ON" : "OFF");
            delivered.put(next.alarm(), next);
            // A record's equals would have the JVM generate some sixty classes.
            long sent = next.sequence();
            waiting.removeIf(transition -> transition.sequence() == sent);
        }
    }

    /** Restates each alarm, unless a transition that is still on its way would be overtaken. */
    void restate(BrokerSession session, Snapshot now) throws IOException {
        for (Snapshot.AlarmView alarm : now.alarms) {
            Transition last = delivered.getOrDefault(alarm.spec.name(), NEVER_RAISED);
            if (Words.of(alarm.state).equals(last.state())) {
                String topic = entities.alarmTopic(alarm.spec.name());
                String quiet = alarm.verdict.isKnown() ? "OFF" : Entities.UNKNOWN;
                session.update(topic + "/attributes", last.attributes());
                session.update(topic, alarm.state.isRaised() ? "ON" : quiet);
            }
        }
    }
}
