package limbic.firmware.link.mqtt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    private final MqttSpec spec;
    private final OutputSpec output;
    private final Outlets.Mqtt outlet;
    private final RemoteSwitch remote;
    private final ThrottledLog warnings;
    private final Subscriptions subscriptions;
    private final RetryPause pause = new RetryPause();
    private final Thread thread = Service.daemon("mqtt output", this::run);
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
                .ifPresent(
                        state -> subscriptions.listen(state.name(), Subscriptions.Age.ANY, text -> hear(state, text)));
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
                serve(session);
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
                boolean on = remote.wanted();
                session.command(outlet.topic(), outlet.payload(on));
                if (outlet.state().isEmpty()) {
                    remote.report(on);
                }
                remote.tried(on, true, System.nanoTime());
            }
            pause.workedSince(connectedNanos);
            LockSupport.parkNanos(RemoteSwitch.GLANCE_NANOS);
        }
        // Otherwise the last will is left to say it.
        if (remote.isDelivered()) {
            session.disconnect();
        }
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
