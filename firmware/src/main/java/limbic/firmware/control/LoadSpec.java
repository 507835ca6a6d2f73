package limbic.firmware.control;

import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * A load that is planned. Sensors are given by their places, and powers are in the meter's unit.
 *
 * @param byMillis the time of day at which its day ends
 * @param during the hours in which it may run, or null for all
 * @param draws the sensor of its own power
 * @param surplusPrice it takes any further power that would be exported for less than this
 */
public record LoadSpec(
        String name,
        int output,
        double power,
        Need need,
        long byMillis,
        @Nullable KnownAhead during,
        OptionalInt draws,
        Optional<Level> level,
        double surplusPrice) {
    /**
     * How long it must run in each day, or else the sensor that says how much is still needed.
     *
     * @param millisPerUnit of that sensor
     */
    public record Need(long millis, OptionalInt sensor, double millisPerUnit, boolean inOnePiece) {}

    /**
     * What the load raises, such as a tank's temperature. An unused limit is infinite.
     *
     * @param deadband how far it must come back from either limit
     */
    public record Level(int sensor, double minimum, double until, double deadband) {}

    public boolean mayRunAt(long epochMillis) {
        return during == null || during.at(epochMillis) > 0;
    }

    /** When the day ends that holds this time. It has 23 or 25 hours if the clock changes in it. */
    public long deadlineAfter(long epochMillis, LocalCalendar calendar) {
        long local = (Math.floorDiv(calendar.localMillis(epochMillis), Durations.DAY) - 1) * Durations.DAY + byMillis;
        while (calendar.epochMillis(local) <= epochMillis) {
            local += Durations.DAY;
        }
        return calendar.epochMillis(local);
    }
}
