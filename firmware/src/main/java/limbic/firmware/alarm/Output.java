package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.text.Durations;
import limbic.hal.OutputPin;
import limbic.hal.Port;

/** Drives a pin for the alarms that share it. The pin is at its safe level when this takes it, and when it lets go. */
public final class Output implements Port {
    private static final long BLINK_NANOS = 500_000_000L;

    private final OutputSpec spec;
    private final OutputPin pin;
    private final Alarm[] alarms;
    private boolean on;
    private boolean lit;
    private long heldUntilNanos;

    public Output(OutputSpec spec, OutputPin pin, List<Alarm> alarms) {
        this.spec = spec;
        this.pin = pin;
        this.alarms = alarms.toArray(Alarm[]::new);
        on = spec.safeOn();
        lit = on;
    }

    /** Sets the pin, and returns when it next needs a turn even if no alarm changes. */
    public long update(long nowNanos) {
        Demand demand = strongestDemand();
        boolean wanted = demand == Demand.HOLD ? on : demand != Demand.OFF;
        if (wanted != on && nowNanos >= heldUntilNanos) {
            on = wanted;
            heldUntilNanos = nowNanos + (on ? spec.leastOnMillis() : spec.leastOffMillis()) * Durations.NANOS_PER_MILLI;
        }
        boolean blinking = on && demand == Demand.BLINK;
        boolean light = on && (!blinking || nowNanos / BLINK_NANOS % 2 == 0);
        if (light != lit) {
            lit = light;
            pin.set(lit == spec.activeHigh());
        }
        if (blinking) {
            return (nowNanos / BLINK_NANOS + 1) * BLINK_NANOS;
        }
        return wanted == on ? Long.MAX_VALUE : heldUntilNanos;
    }

    private Demand strongestDemand() {
        Demand strongest = Demand.OFF;
        for (Alarm alarm : alarms) {
            Demand demand = alarm.demand();
            strongest = demand.compareTo(strongest) > 0 ? demand : strongest;
        }
        return strongest;
    }

    /** True also in the dark half of a blink. */
    public boolean on() {
        return on;
    }

    /** The level that was last written to the pin. */
    public boolean high() {
        return lit == spec.activeHigh();
    }

    @Override
    public void close() {
        try (pin) {
            pin.set(spec.safeLevel());
        }
    }
}
