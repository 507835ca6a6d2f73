package limbic.firmware.control;

import limbic.firmware.text.Durations;

/**
 * One output pin.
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
        double load) {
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
