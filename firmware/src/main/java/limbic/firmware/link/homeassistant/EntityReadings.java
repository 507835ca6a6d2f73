package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/** Follows the states of a device's entities, and makes them its sensors' readings. */
final class EntityReadings {
    private static final String UNIT = "unit_of_measurement";
    private static final String SUN = "sun.sun";

    private final HomeAssistantSpec spec;
    private final List<SensorSpec> sensors;
    private final SharedReadings readings;
    private final ThrottledLog warnings;

    /**
     * For each channel, its entity's state under {@code s}, and the attributes that it needs. Empty if there is none.
     */
    private final List<Map<String, @Nullable Object>> states;

    private final Map<Integer, Sleeper> sleepers = new HashMap<>();

    /** It is kept through a restart, after which the sun may come later than the inverter. */
    private double sunElevation = Double.NaN;

    /** By channel, the unit that its first number came in. */
    private final Map<Integer, String> firstUnits = new HashMap<>();

    private boolean first;

    /** There is a sensor for each channel. */
    EntityReadings(HomeAssistantSpec spec, List<SensorSpec> sensors, SharedReadings readings, ThrottledLog warnings) {
        this.spec = spec;
        this.sensors = sensors;
        this.readings = readings;
        this.warnings = warnings;
        states = sensors.stream()
                .<Map<String, @Nullable Object>>map(sensor -> new HashMap<>())
                .toList();
        for (int channel = 0; channel < sensors.size(); channel++) {
            HomeAssistantSpec.Entity entity = spec.entities().get(channel);
            if (entity.sleeps()) {
                sleepers.put(
                        channel,
                        new Sleeper(
                                entity.sleep(), sensors.get(channel).counting().counts()));
            }
        }
    }

    /** Without ids, a subscription would be to every entity. */
    void subscribe(Connection connection) throws IOException {
        states.forEach(Map::clear);
        first = true;
        List<String> ids = spec.entities().stream()
                .flatMap(entity -> entity.sleeps() ? Stream.of(entity.id(), SUN) : Stream.of(entity.id()))
                .distinct()
                .toList();
        if (!ids.isEmpty()) {
            connection.subscribe(this::update, "subscribe_entities", "entity_ids", ids);
        }
    }

    /** An event has whole states under {@code a}, differences under {@code c}, and removals under {@code r}. */
    private void update(@Nullable Object event) {
        boolean sunMoved = followTheSun(event);
        for (int channel = 0; channel < states.size(); channel++) {
            String id = spec.entities().get(channel).id();
            Object whole = JsonPaths.at(event, "a", id);
            Object change = JsonPaths.at(event, "c", id);
            boolean removed = JsonPaths.list(JsonPaths.at(event, "r")).contains(id);
            if (whole != null || removed) {
                states.get(channel).clear();
            }
            merge(channel, whole != null ? whole : JsonPaths.at(change, "+"));
            for (Object attribute : JsonPaths.list(JsonPaths.at(change, "-", "a"))) {
                states.get(channel).remove("a." + attribute);
            }
            if (first || whole != null || change != null || removed || (sunMoved && isAway(channel))) {
                pass(channel);
            }
        }
        first = false;
    }

    private boolean followTheSun(@Nullable Object event) {
        Object sun = JsonPaths.has(event, List.of("a", SUN))
                ? JsonPaths.at(event, "a", SUN)
                : JsonPaths.at(event, "c", SUN, "+");
        if (JsonPaths.at(sun, "a", "elevation") instanceof Number degrees) {
            sunElevation = degrees.doubleValue();
        }
        return sun != null;
    }

    private boolean isAway(int channel) {
        return sleepers.containsKey(channel)
                && readings.withdrawn(channel)
                && states.get(channel).containsKey("s");
    }

    private void merge(int channel, @Nullable Object added) {
        if (JsonPaths.at(added, "s") != null) {
            states.get(channel).put("s", JsonPaths.at(added, "s"));
        }
        String attribute = spec.entities().get(channel).attribute().orElse(UNIT);
        if (JsonPaths.has(added, List.of("a", attribute))) {
            states.get(channel).put("a." + attribute, JsonPaths.at(added, "a", attribute));
        }
    }

    private void pass(int channel) {
        HomeAssistantSpec.Entity entity = spec.entities().get(channel);
        try {
            Sleeper sleeper = sleepers.get(channel);
            double value = sleeper == null ? read(channel) : sleeper.reading(read(channel), sunElevation);
            if (Double.isNaN(value)) {
                readings.withdraw(channel);
            } else {
                readings.put(channel, value);
            }
        } catch (InputException e) {
            readings.withdraw(channel);
            readings.countError();
            warnings.report(
                    "entity " + spec.name() + " " + channel,
                    "Home Assistant: " + entity.id() + ", for sensor "
                            + Words.quote(sensors.get(channel).name()) + ", " + e.getMessage());
        }
    }

    private double read(int channel) {
        Map<String, @Nullable Object> state = states.get(channel);
        HomeAssistantSpec.Entity entity = spec.entities().get(channel);
        if (!state.containsKey("s")) {
            throw new InputException("does not exist, or not yet: if it was renamed, change the sensor's entity");
        }
        String text = String.valueOf(state.get("s"));
        if (text.equals("unavailable")) {
            return Double.NaN;
        }
        if (entity.attribute().isPresent()) {
            String key = entity.attribute().get();
            if (!state.containsKey("a." + key)) {
                throw new InputException("has no attribute " + Words.quote(key));
            }
            return number(state.get("a." + key));
        }
        // Someone who is not at home has the name of the zone that they are in.
        if (entity.id().matches("(person|device_tracker)\\..*") && !text.equals("unknown")) {
            return text.equals("home") ? 1 : 0;
        }
        return convert(number(text), Objects.toString(state.get("a." + UNIT), ""), channel);
    }

    private static double number(@Nullable Object value) {
        try {
            return SentValues.number(value);
        } catch (InputException e) {
            throw new InputException("is " + Words.quote(String.valueOf(value)) + ", which is no number");
        }
    }

    /** A sensor that asks for no unit gets its entity's first, since its calibration was made for that. */
    private double convert(double value, String unit, int channel) {
        if (Double.isNaN(value) || unit.isEmpty()) {
            return value;
        }
        String firstUnit = firstUnits.computeIfAbsent(channel, any -> unit);
        Optional<Unit> from = Unit.named(unit);
        Optional<Unit> asked = Unit.of(sensors.get(channel));
        if (from.isPresent() && asked.isPresent()) {
            if (!from.get().kind().equals(asked.get().kind())) {
                throw new InputException("is in " + unit + ", which cannot become "
                        + asked.get().name() + ": change the unit, and give a running total counter_per = \"1h\"");
            }
            return asked.get().convert(value, from.get());
        }
        if (unit.equals(firstUnit)) {
            return value;
        }
        return from.flatMap(now -> Unit.named(firstUnit)
                        .filter(before -> before.kind().equals(now.kind()))
                        .map(before -> before.convert(value, now)))
                .orElseThrow(() -> new InputException("is in " + Words.quote(unit) + ", which cannot become "
                        + Words.quote(firstUnit) + ": change it back, or adapt the sensor and restart"));
    }
}
