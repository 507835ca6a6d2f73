package limbic.firmware.control;

import static java.util.Objects.requireNonNull;

import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.hal.device.RemoteSwitch;

/** Gives the state of the output at one place as the sensor at another, which fails while it is not obeyed. */
public record ConfirmationSpec(int output, int sensor) implements ControllerSpec {
    private static final long PATIENCE_NANOS = 30 * Durations.SECOND * Durations.NANOS_PER_MILLI;

    /** While its last known state is right. A broker or Home Assistant takes minutes to restart. */
    private static final long UNREACHABLE_NANOS = 10 * PATIENCE_NANOS;

    @Override
    public String name() {
        return "[output]";
    }

    @Override
    public Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays) {
        Relay relay = relays.get(output);
        RemoteSwitch remote = requireNonNull(relay.remote());
        Sensor state = sources.sensors().get(sensor);
        return new Controller() {
            private long troubledNanos;
            private boolean wasTroubled;
            private long lastNanos = Long.MAX_VALUE;

            @Override
            public void measure(Moment now) {
                boolean well = remote.agrees() && remote.isReachable();
                troubledNanos = well ? 0 : troubledNanos + Math.max(0, now.nanos() - lastNanos);
                lastNanos = now.nanos();
                // It takes two looks, however far apart they are.
                boolean overdue =
                        wasTroubled && troubledNanos >= (remote.agrees() ? UNREACHABLE_NANOS : PATIENCE_NANOS);
                wasTroubled = !well;
                if (!well && (overdue || state.health().failed())) {
                    state.lose(remote.isReachable() ? Health.DISOBEYED : Health.UNAVAILABLE);
                } else {
                    state.supply(
                            now.nanos(),
                            remote.isReachable() ? (relay.isClosed() ? 1 : 0) : Double.NaN,
                            Health.WAITING);
                }
            }

            @Override
            public String name() {
                return ConfirmationSpec.this.name();
            }
        };
    }
}
