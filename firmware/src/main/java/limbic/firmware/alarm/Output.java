package limbic.firmware.alarm;

import java.util.List;
import limbic.hal.OutputPin;
import limbic.hal.Port;
import org.jspecify.annotations.Nullable;

/** Drives a pin for the alarms that share it. The pin is at its safe level when this takes it, and when it lets go. */
public final class Output implements Port {
    private static final long BLINK_NANOS = 500_000_000L;

    private final int place;
    private final OutputSpec spec;
    private final Relay relay;
    private final OutputPin pin;
    private final Alarm[] alarms;
    private boolean on;
    private boolean lit;
    private Reason reason;
    private @Nullable AlarmSpec cause;

    /** Of the {@code alarms}, it follows those that name its {@code place} among the outputs. */
    public Output(int place, Relay relay, OutputPin pin, List<Alarm> alarms) {
        this.place = place;
        this.relay = relay;
        this.pin = pin;
        this.alarms = alarms.stream()
                .filter(alarm -> alarm.spec().outputs().contains(place))
                .toArray(Alarm[]::new);
        spec = relay.spec();
        on = spec.safeOn();
        lit = on;
        reason = on ? Reason.STARTING : Reason.NONE;
    }

    /** Sets the pin, and returns when it next needs a turn even if no alarm changes. */
    public long update(long nowNanos) {
        boolean blinking = gatherRequests();
        boolean wanted = reason != Reason.NONE;
        relay.follow(wanted, nowNanos);
        on = relay.on();
        boolean light = on && (!blinking || nowNanos / BLINK_NANOS % 2 == 0);
        if (light != lit) {
            lit = light;
            pin.set(lit == spec.activeHigh());
        }
        if (wanted != on) {
            reason = on ? Reason.MIN_ON : Reason.MIN_OFF;
            return nowNanos + relay.heldNanos();
        }
        return blinking ? (nowNanos / BLINK_NANOS + 1) * BLINK_NANOS : Long.MAX_VALUE;
    }

    /** Takes the strongest request as its reason, and returns whether any alarm asks it to blink. */
    private boolean gatherRequests() {
        boolean blinking = false;
        reason = Reason.NONE;
        cause = null;
        for (Alarm alarm : alarms) {
            Reason request = alarm.request(place);
            // An output that starts off is off whether or not its alarms have made up their minds.
            if (request.compareTo(reason) > 0 && (request != Reason.STARTING || spec.safeOn())) {
                reason = request;
                cause = alarm.spec();
            }
            blinking |= alarm.blinks(place);
        }
        return blinking;
    }

    public Reason reason() {
        return reason;
    }

    /** The alarm that asks for it, if any does. */
    public @Nullable AlarmSpec cause() {
        return cause;
    }

    /** True also in the dark half of a blink. */
    public boolean on() {
        return on;
    }

    /** The level that was last written to the pin. */
    public boolean high() {
        return lit == spec.activeHigh();
    }

    /** Tells its relay when the pin was let go. */
    public void closedAt(long nowNanos) {
        relay.stop(nowNanos);
    }

    @Override
    public void close() {
        try (pin) {
            pin.set(spec.safeLevel());
        }
    }
}
