package limbic.firmware.link.mqtt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.Relay;
import limbic.firmware.device.Outlets;
import limbic.firmware.device.Topic;
import limbic.firmware.link.RetryPause;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.RemoteSwitch;

/** Serves an output that is a topic. A connection has only one last will, so each has its own, which sets it safe. */
public final class MqttSwitch implements Service {
    private static final long FAREWELL_MILLIS = 500;
    private static final int GLANCES_FOR_AN_ANSWER = 30;

    private final MqttSpec spec;
    private final OutputSpec output;
    private final Outlets.Mqtt outlet;
    private final RemoteSwitch remote;
    private final ThrottledLog warnings;
    private final Subscriptions subscriptions;
    private final RetryPause pause = new RetryPause();
    private final Thread thread = Service.daemon("mqtt output", this::run);
    private final AtomicBoolean heard = new AtomicBoolean();
    private volatile boolean closed;

    private MqttSwitch(
            MqttSpec spec, OutputSpec output, Outlets.Mqtt outlet, RemoteSwitch remote, ThrottledLog warnings) {
        this.spec = spec;
        this.output = output;
        this.outlet = outlet;
        this.remote = remote;
        this.warnings = warnings;
        subscriptions = new Subscriptions(warnings, () -> {});
        outlet.state()
                .ifPresent(state -> subscriptions.listen(
                        state.topic().name(),
                        state.onChange() ? Subscriptions.Age.ANY : Subscriptions.Age.FRESH,
                        text -> hear(state.topic(), text)));
    }

    /** One for each such output. On a simulated board there are none. */
    public static List<Service> of(Firmware firmware, MqttSpec spec, ThrottledLog warnings) {
        List<Service> services = new ArrayList<>();
        for (Relay relay : firmware.pipeline().relays()) {
            RemoteSwitch remote = relay.remote();
            if (remote != null && remote.isConnected() && relay.spec().outlet() instanceof Outlets.Mqtt outlet) {
                services.add(new MqttSwitch(spec, relay.spec(), outlet, remote, warnings));
            }
        }
        return services;
    }

    /** A message without the field is about something else. */
    private void hear(Topic state, String text) {
        double value =
                SentValues.number(state.field().isEmpty() ? text : JsonPaths.at(Json.parse(text), state.field()));
        if (!Double.isNaN(value)) {
            remote.report(value != 0);
            heard.set(true);
        }
    }

    @Override
    public void start() {
        thread.start();
    }

    private void run() {
        BrokerSession.Will will = new BrokerSession.Will(outlet.topic(), outlet.payload(output.safeOn()), false);
        String role = "-" + Integer.toHexString(output.name().hashCode());
        while (!closed) {
            try (BrokerSession session = new BrokerSession(spec, role, will, subscriptions)) {
                try {
                    serve(session);
                } finally {
                    remote.fallSafe();
                }
            } catch (IOException | RuntimeException e) {
                remote.lose();
                warnings.report(
                        "mqtt output " + output.name(),
                        "output " + output.name() + ": MQTT broker " + spec.broker() + ": " + e.getMessage());
                pause.await(() -> closed);
            }
        }
    }

    private void serve(BrokerSession session) throws IOException {
        long connectedNanos = System.nanoTime();
        while (!closed) {
            session.requireConnected();
            if (remote.isDue(System.nanoTime())) {
                send(session);
            }
            pause.workedSince(connectedNanos);
            LockSupport.parkNanos(RemoteSwitch.GLANCE_NANOS);
        }
        // Otherwise the last will is left to say it.
        if (remote.isDelivered()) {
            session.disconnect();
        }
    }

    /** A report that comes too late counts for the next attempt. */
    private void send(BrokerSession session) throws IOException {
        boolean on = remote.wanted();
        session.command(outlet.topic(), outlet.payload(on));
        Outlets.Report state = outlet.state().orElse(null);
        if (state == null) {
            remote.report(on);
        } else if (!state.askTopic().isEmpty()) {
            session.command(state.askTopic(), state.askPayload());
        }
        boolean answers = state != null && !state.onChange();
        for (int glance = 0; answers && glance < GLANCES_FOR_AN_ANSWER && !closed && on == remote.wanted(); glance++) {
            LockSupport.parkNanos(RemoteSwitch.GLANCE_NANOS);
            if (heard.get()) {
                break;
            }
        }
        remote.tried(on, heard.getAndSet(false) || !answers, System.nanoTime());
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
