package limbic.firmware.link.mqtt;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.api.Event;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Service;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.link.RetryPause;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;

/** Keeps a broker up to date from a thread of its own, and connects again for as long as it takes. */
public final class Mqtt implements Service {
    private static final long SECOND_NANOS = 1_000_000_000L;
    private static final long KEEPALIVE_NANOS = 30 * SECOND_NANOS;
    private static final long FAREWELL_MILLIS = 4000;

    private final MqttSpec spec;
    private final ThrottledLog warnings;
    private final Snapshot snapshot;
    private final Subscriptions subscriptions;
    private final Entities entities;
    private final AlarmOutbox alarms;
    private final Thread thread = Service.daemon("mqtt", this::run);
    private final Map<String, Map<String, Object>> gone = new ConcurrentHashMap<>();
    private final AtomicBoolean homeAssistantStarted = new AtomicBoolean();
    private final AtomicBoolean hasNews = new AtomicBoolean();
    private final RetryPause pause = new RetryPause();
    private final List<TopicsSpec.Keepalive> keepalives;
    private volatile boolean closed;
    private volatile boolean finished;

    public Mqtt(Firmware firmware, MqttSpec spec, ThrottledLog warnings) {
        this.spec = spec;
        this.warnings = warnings;
        Config config = firmware.config();
        keepalives = config.devices().stream()
                .flatMap(device ->
                        device instanceof TopicsSpec topics && !config.board().simulated()
                                ? topics.keepalive().stream()
                                : Stream.empty())
                .toList();
        snapshot = new Snapshot(firmware);
        subscriptions = new Subscriptions(firmware, spec, warnings, this::wake);
        entities = new Entities(config, spec, snapshot, () -> (double) subscriptions.dropped());
        alarms = new AlarmOutbox(entities, warnings);
        subscriptions.listen(entities.discoveryTopic(), Subscriptions.Age.RETAINED, earlier -> {
            gone.putAll(entities.goneSince(earlier));
            wake();
        });
        subscriptions.listen(spec.discoveryPrefix() + "/status", Subscriptions.Age.FRESH, status -> {
            homeAssistantStarted.set(status.equals("online"));
            wake();
        });
        for (int a = 0; spec.commands() && a < config.alarms().size(); a++) {
            AlarmSpec alarm = config.alarms().get(a);
            onPress(
                    entities.commandTopic(alarm),
                    () -> Operator.beside(firmware, "MQTT").acknowledge(alarm.name()));
            if (Operator.hasANormal(firmware, a)) {
                onPress(
                        entities.addAcceptButton(alarm),
                        () -> Operator.beside(firmware, "MQTT").acceptAsNormal(alarm.name()));
            }
        }
        for (LoadSpec load : spec.commands() ? config.loads() : List.<LoadSpec>of()) {
            subscriptions.listen(
                    entities.commandTopic(load),
                    Subscriptions.Age.FRESH,
                    command -> LoadCommands.obey(Operator.beside(firmware, "MQTT"), load.name(), command));
        }
    }

    private void onPress(String topic, Runnable action) {
        subscriptions.listen(topic, Subscriptions.Age.FRESH, command -> {
            if (!command.equals("PRESS")) {
                throw new InputException("the only command is PRESS");
            }
            action.run();
        });
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public void on(Event event) {
        if (event.kind() == EventKind.ALARM) {
            alarms.add(event);
            wake();
        }
    }

    @Override
    public void tick() {
        subscriptions.checkBacklog();
    }

    /** The flag is for a wake-up that another wait uses up. */
    private void wake() {
        hasNews.set(true);
        LockSupport.unpark(thread);
    }

    private void run() {
        do {
            try (BrokerSession session = new BrokerSession(
                    spec, "", new BrokerSession.Will(entities.topic("availability"), "offline", true), subscriptions)) {
                warnings.inform(
                        "mqtt connected", "MQTT: connected to " + spec.broker() + ", as " + entities.topic("#"));
                serve(session);
                finished = true;
            } catch (IOException | RuntimeException e) {
                warnings.report("mqtt", "MQTT broker " + spec.broker() + ": " + e.getMessage());
                subscriptions.loseTheBroker();
                pause.await(() -> closed);
            }
        } while (!closed);
    }

    private void serve(BrokerSession session) throws IOException {
        long connectedNanos = System.nanoTime();
        long dueNanos = connectedNanos;
        long keepaliveNanos = connectedNanos;
        boolean announced = false;
        session.deliver(entities.discoveryTopic(), entities.discovery(Map.of()));
        for (String topic : entities.unusedTopics()) {
            session.update(topic, "");
        }
        while (!closed) {
            session.requireConnected();
            removeGoneEntities(session);
            alarms.deliver(session);
            if (homeAssistantStarted.getAndSet(false)) {
                dueNanos = System.nanoTime() + ThreadLocalRandom.current().nextLong(2 * SECOND_NANOS);
                session.forget();
            }
            if (System.nanoTime() - dueNanos >= 0 && snapshot.refresh()) {
                dueNanos = System.nanoTime() + spec.periodMillis() * Durations.NANOS_PER_MILLI;
                publish(session);
                announced = true;
            }
            if (announced) {
                pause.workedSince(connectedNanos);
            }
            if (System.nanoTime() - keepaliveNanos >= 0) {
                keepaliveNanos = System.nanoTime() + KEEPALIVE_NANOS;
                for (TopicsSpec.Keepalive keepalive : keepalives) {
                    session.send(keepalive.topic(), keepalive.payload());
                }
            }
            // The least pause keeps it from spinning once the loop has ended.
            long restNanos = Math.min(dueNanos - System.nanoTime(), keepaliveNanos - System.nanoTime());
            LockSupport.parkNanos(Math.max(SECOND_NANOS / 100, hasNews.getAndSet(false) ? 0 : restNanos));
        }
        // The loop has ended, so its state may be read directly.
        snapshot.capture();
        removeGoneEntities(session);
        alarms.deliver(session);
        publish(session);
        session.deliver(entities.topic("availability"), "offline");
        session.disconnect();
    }

    /** Availability comes last, so that values retained by an earlier run are never shown as present. */
    private void publish(BrokerSession session) throws IOException {
        session.update(entities.discoveryTopic(), entities.discovery(Map.of()));
        for (Map.Entry<String, Supplier<String>> value : entities.values().entrySet()) {
            session.update(value.getKey(), value.getValue().get());
        }
        alarms.restate(session, snapshot);
        session.update(entities.topic("availability"), "online");
    }

    private void removeGoneEntities(BrokerSession session) throws IOException {
        Map<String, Map<String, Object>> removed = Map.copyOf(gone);
        if (!removed.isEmpty()) {
            session.deliver(entities.discoveryTopic(), entities.discovery(removed));
            for (String key : removed.keySet()) {
                session.deliver(entities.topic(key), "");
                session.deliver(entities.topic(key + "/attributes"), "");
                for (String suffix : Entities.PLANNER_SUFFIXES) {
                    session.deliver(entities.topic(key + suffix), "");
                }
            }
            session.deliver(entities.discoveryTopic(), entities.discovery(Map.of()));
            gone.keySet().removeAll(removed.keySet());
        }
    }

    /** Only after the loop has ended. Fails if the broker has not had the last values. */
    @Override
    public void close() throws IOException {
        closed = true;
        wake();
        try {
            thread.join(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!finished) {
            throw new IOException("the MQTT broker " + spec.broker() + " did not get the last values");
        }
    }
}
