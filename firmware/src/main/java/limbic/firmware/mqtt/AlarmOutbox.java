package limbic.firmware.mqtt;

import java.io.IOException;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.stream.IntStream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Snapshot;
import limbic.firmware.status.EventText;
import limbic.firmware.text.Json;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;

/** Alarm transitions on their way to the broker. Each stays until the broker has confirmed it. */
final class AlarmOutbox {
    private static final int CAPACITY = 1024;

    private record Transition(long sequence, int alarm, AlarmState state, String attributes) {}

    private final Config config;
    private final Entities entities;
    private final ThrottledLog warnings;
    private final BlockingDeque<Transition> waiting = new LinkedBlockingDeque<>(CAPACITY);
    private final Transition[] delivered;
    private long sequence;

    AlarmOutbox(Config config, Entities entities, ThrottledLog warnings) {
        this.config = config;
        this.entities = entities;
        this.warnings = warnings;
        delivered = IntStream.range(0, config.alarms().size())
                .mapToObj(alarm ->
                        new Transition(0, alarm, AlarmState.NORMAL, Json.write(Json.object("state", "normal"))))
                .toArray(Transition[]::new);
    }

    void add(Event event) {
        Transition transition = new Transition(
                ++sequence,
                event.subject(),
                event.state(),
                Json.write(Json.object(
                        "state",
                        Words.of(event.state()),
                        "time",
                        Json.time(event.epochMillis()),
                        "detail",
                        new EventText(config).cause(event),
                        "sequence",
                        sequence)));
        while (!waiting.offerLast(transition)) {
            waiting.pollFirst();
            warnings.report(
                    "mqtt outbox",
                    "MQTT: over " + CAPACITY + " alarm transitions are waiting, so the oldest is dropped");
        }
    }

    void deliver(BrokerSession session) throws IOException {
        for (Transition next = waiting.peekFirst(); next != null; next = waiting.peekFirst()) {
            String topic = entities.alarmTopic(config.alarms().get(next.alarm()));
            session.deliver(topic + "/attributes", next.attributes());
            session.deliver(topic, next.state().isRaised() ? "ON" : "OFF");
            delivered[next.alarm()] = next;
            // A record's equals would have the JVM generate some sixty classes.
            long sent = next.sequence();
            waiting.removeIf(transition -> transition.sequence() == sent);
        }
    }

    /** Restates each alarm, unless a transition that is still on its way would be overtaken. */
    void restate(BrokerSession session, Snapshot now) throws IOException {
        for (Transition last : delivered) {
            Snapshot.AlarmView alarm = now.alarms[last.alarm()];
            if (alarm.state == last.state()) {
                String topic = entities.alarmTopic(alarm.spec);
                String quiet = alarm.verdict.isKnown() ? "OFF" : Entities.UNKNOWN;
                session.update(topic + "/attributes", last.attributes());
                session.update(topic, alarm.state.isRaised() ? "ON" : quiet);
            }
        }
    }
}
