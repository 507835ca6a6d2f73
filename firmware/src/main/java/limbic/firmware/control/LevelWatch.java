package limbic.firmware.control;

import java.util.List;
import java.util.Optional;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import org.jspecify.annotations.Nullable;

/** Where the sensor that a load raises stands against its limits. One that has failed is neither low nor full. */
final class LevelWatch {
    boolean low;
    boolean full;

    /** Whether it may be full without showing it. */
    boolean blind;

    private final LoadSpec.@Nullable Level level;
    private final @Nullable Sensor sensor;

    LevelWatch(Optional<LoadSpec.Level> level, List<Sensor> sensors) {
        this.level = level.orElse(null);
        sensor = level.map(limits -> sensors.get(limits.sensor())).orElse(null);
    }

    void update() {
        if (level != null && sensor != null) {
            double value = sensor.bestValue();
            low = value < level.minimum() + (low ? level.deadband() : 0);
            full = value >= level.until() - (full ? level.deadband() : 0);
            blind = Double.isNaN(value) && level.until() < Double.POSITIVE_INFINITY;
        }
    }

    /** Whether it has had no reading yet. */
    boolean waits() {
        return sensor != null && sensor.health() == Health.WAITING;
    }
}
