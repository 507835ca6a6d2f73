package limbic.firmware.alarm;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Pause;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** When an alarm is armed: {@code during} a schedule, and while the sensor at the place {@code whileOn} is on. */
public record Arming(Optional<KnownAhead> during, OptionalInt whileOn) {
    public static final Arming ALWAYS = new Arming(Optional.empty(), OptionalInt.empty());

    /** After a start, for a time server. */
    private static final long PATIENCE_NANOS = 10 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    /** As the end of the condition's sentence, or empty. */
    public String describe(List<SensorSpec> sensors) {
        return during.map(schedule -> ", during " + schedule.name()).orElse("")
                + (whileOn.isPresent()
                        ? ", while " + sensors.get(whileOn.getAsInt()).name() + " is on"
                        : "");
    }

    Interlock start(List<Sensor> sensors) {
        return new Interlock(during.orElse(null), whileOn.isPresent() ? sensors.get(whileOn.getAsInt()) : null);
    }

    /** What cannot be known arms the alarm, since a missed one is worse than a false one. */
    static final class Interlock {
        private static final long NEVER = Long.MIN_VALUE;

        /** In this cycle. */
        boolean disarms;

        /** Whether a date or a first reading is about to say. */
        boolean waits = true;

        private final @Nullable KnownAhead schedule;
        private final @Nullable Sensor sensor;
        private long firstNanos = NEVER;

        private Interlock(@Nullable KnownAhead schedule, @Nullable Sensor sensor) {
            this.schedule = schedule;
            this.sensor = sensor;
        }

        void update(Moment now) {
            firstNanos = firstNanos == NEVER ? now.nanos() : firstNanos;
            boolean outside = schedule != null && schedule.at(now.epochMillis()) < Pause.ON;
            disarms = (outside && now.dated()) || (sensor != null && sensor.value() <= Pause.ON);
            waits = now.nanos() - firstNanos < PATIENCE_NANOS
                    && ((outside && !now.dated())
                            || (sensor != null
                                    && Double.isNaN(sensor.value())
                                    && !sensor.health().failed()));
        }
    }
}
