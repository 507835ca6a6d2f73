package limbic.firmware.control;

import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * One output: a pin, or else an {@code outlet}.
 *
 * @param activeHigh whether "on" is the high level
 * @param safeOn whether it is on while the firmware is not in control
 * @param leastOnMillis the shortest time that it stays on, which spares a relay
 * @param load the power of the load that it cuts while it is on, or 0
 */
public record OutputSpec(
        String name,
        int pin,
        boolean activeHigh,
        boolean safeOn,
        long leastOnMillis,
        long leastOffMillis,
        double load,
        @Nullable Outlet outlet) {
    public static final int NO_PIN = -1;

    /** On a pin. */
    public OutputSpec(
            String name,
            int pin,
            boolean activeHigh,
            boolean safeOn,
            long leastOnMillis,
            long leastOffMillis,
            double load) {
        this(name, pin, activeHigh, safeOn, leastOnMillis, leastOffMillis, load, null);
    }

    public boolean isAPin() {
        return outlet == null;
    }

    /** Where it is, in words. */
    public String describe() {
        return outlet == null ? "GPIO " + pin : outlet.describe();
    }

    /** For a test: only a pin still switches anything. */
    public OutputSpec disconnected() {
        Outlet dummy = outlet == null ? null : new Outlet.Dummy(outlet.describe());
        return new OutputSpec(name, pin, activeHigh, safeOn, leastOnMillis, leastOffMillis, load, dummy);
    }

    public boolean safeLevel() {
        return safeOn == activeHigh;
    }

    public boolean hasLeastTimes() {
        return leastOnMillis + leastOffMillis > 0;
    }

    long leastNanos(boolean on) {
        return (on ? leastOnMillis : leastOffMillis) * Durations.NANOS_PER_MILLI;
    }
}
