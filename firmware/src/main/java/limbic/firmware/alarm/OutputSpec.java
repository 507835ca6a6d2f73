package limbic.firmware.alarm;

/**
 * One output pin.
 *
 * @param activeHigh whether "on" is the high level
 * @param safeOn whether it is on while the firmware is not in control
 * @param leastOnMillis the shortest time that it stays on, which spares a relay
 */
public record OutputSpec(
        String name, int pin, boolean activeHigh, boolean safeOn, long leastOnMillis, long leastOffMillis) {
    public boolean safeLevel() {
        return safeOn == activeHigh;
    }
}
