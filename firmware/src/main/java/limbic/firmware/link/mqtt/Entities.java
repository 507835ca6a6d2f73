package limbic.firmware.link.mqtt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.api.PlanView;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.config.Publishing;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;

/** What a board shows in Home Assistant: each entity's description, and the topics that carry its values. */
final class Entities {
    /** What Home Assistant takes for a value that is not known. */
    static final String UNKNOWN = "None";

    static final List<String> PLANNER_SUFFIXES = List.of("/emhass", "/evcc", "/eos");

    private static final MathContext DIGITS = new MathContext(9);

    private final MqttSpec spec;
    private final SensorClasses classes;
    private final List<String> plannerTopics = new ArrayList<>();
    private final Map<String, Map<String, Object>> components = new LinkedHashMap<>();
    private final Map<String, Supplier<String>> values = new LinkedHashMap<>();

    /** Values are read from the snapshot as it is when they are asked for. */
    Entities(Config config, MqttSpec spec, Snapshot now, DoubleSupplier droppedMessages) {
        this.spec = spec;
        classes = new SensorClasses(config.tariff().map(EnergyTariff::currency).orElse(""));
        for (int s = 0; s < config.sensors().size(); s++) {
            if (!spec.publishing().withheld().contains(s)) {
                addReading(now, s, config.sensors());
            }
        }
        for (Snapshot.Target target : now.targets) {
            addForecast(config, now, target);
        }
        config.alarms().forEach(this::addAlarm);
        Stream.of(now.plans).forEach(this::addLoad);
        List<String> withheld = spec.publishing().withheld().stream()
                .map(place -> config.sensors().get(place).name())
                .toList();
        Stream.of(now.published)
                .filter(part -> !(part.group.ownerKind().equals("sensor") && withheld.contains(part.group.owner())))
                .forEach(this::addPublished);
        add("binary_sensor", "unsaved", "State not saved")
                .putAll(Json.object(
                        "device_class",
                        "problem",
                        "entity_category",
                        "diagnostic",
                        "state_topic",
                        topic("unsaved"),
                        "json_attributes_topic",
                        topic("unsaved/attributes")));
        values.put(topic("unsaved"), () -> now.savingTrouble == null ? "OFF" : "ON");
        values.put(topic("unsaved/attributes"), () -> Json.write(Json.object("detail", now.savingTrouble)));
        diagnostic("overruns", "Missed cycles", "", "total_increasing", () -> (double) now.missedCycles);
        diagnostic("dropped", "Dropped messages", "", "total_increasing", droppedMessages);
        Runtime runtime = Runtime.getRuntime();
        diagnostic("memory", "Heap in use", "MiB", "measurement", () ->
                        (double) ((runtime.totalMemory() - runtime.freeMemory()) >> 20))
                .put("device_class", "data_size");
    }

    private void addReading(Snapshot now, int place, List<SensorSpec> sensors) {
        SensorSpec sensor = sensors.get(place);
        String key = "sensor_" + Words.slug(sensor.name());
        Map<String, Object> reading = number(key, sensor.name(), sensor.unit(), () -> now.values[place]);
        if (!sensor.isResidual() && (sensor.isLearned() || SensorSpec.hasFallback(sensors, place))) {
            reading.put("json_attributes_topic", topic(key + "/attributes"));
            values.put(topic(key + "/attributes"), () -> Json.write(Json.object("estimated", now.estimated[place])));
        }
        boolean gas = spec.publishing().gas().contains(place);
        boolean volume = gas || spec.publishing().water().contains(place);
        if (volume) {
            reading.put("device_class", gas ? "gas" : "water");
        }
        SensorClasses.complete(reading, sensor.isResidual(), !sensor.isLearned());
    }

    /** Forecasts have no state class, because Home Assistant keeps statistics only of what was measured. */
    private void addForecast(Config config, Snapshot now, Snapshot.Target target) {
        SensorSpec sensor = config.sensors().get(target.sensor);
        String name = target.spec.name() + (target.spec.targets().get(0) == target.sensor ? "" : " " + sensor.name());
        String slug = Words.slug(name);
        ForecastView view = new ForecastView(now, target, sensor);
        String key = "forecast_" + slug;
        number(key, name + " forecast", sensor.unit(), view::next)
                .put("json_attributes_topic", topic(key + "/attributes"));
        values.put(topic(key + "/attributes"), view::attributes);
        if (view.isPower()) {
            boolean solar = spec.publishing().solar().contains(target.sensor);
            addPlanners(
                    name, new PlannerShapes(view, solar, config.board().zone()), () -> PlannerShapes.peakWatts(now));
            if (view.reaches(Durations.HOUR)) {
                number("energy_hour_" + slug, name + " next hour", "kWh", () -> view.kilowattHours(Durations.HOUR));
            }
            if (view.reaches(Durations.DAY)) {
                number("energy_day_" + slug, name + " next 24 hours", "kWh", () -> view.kilowattHours(Durations.DAY));
            }
        }
        diagnostic("skill_" + slug, name + " skill", "%", "measurement", () -> Math.rint(1000 * target.skill) / 10);
        diagnostic("learning_" + slug, name + " learning", "%", "measurement", () -> Math.floor(100 * target.progress));
    }

    /** evcc takes only solar power, and Predbat and EOS only a load. */
    private void addPlanners(String name, PlannerShapes shapes, DoubleSupplier peakWatts) {
        String key = "forecast_" + Words.slug(name);
        PLANNER_SUFFIXES.forEach(suffix -> plannerTopics.add(topic(key + suffix)));
        List<Publishing.Planner> wanted = spec.publishing().planners();
        if (wanted.contains(Publishing.Planner.EMHASS)) {
            values.put(topic(key + "/emhass"), () -> shapes.emhass(peakWatts.getAsDouble()));
        }
        if (wanted.contains(Publishing.Planner.EVCC) && shapes.solar()) {
            values.put(topic(key + "/evcc"), shapes::evcc);
        }
        if (wanted.contains(Publishing.Planner.EOS) && !shapes.solar()) {
            values.put(topic(key + "/eos"), shapes::eos);
        }
        if (wanted.contains(Publishing.Planner.PREDBAT) && !shapes.solar()) {
            String own = "predbat_" + Words.slug(name);
            number(own, name + " for Predbat", "kWh", shapes::dayKilowattHours)
                    .put("json_attributes_topic", topic(own + "/attributes"));
            values.put(topic(own + "/attributes"), shapes::predbat);
        }
    }

    private void addAlarm(AlarmSpec alarm) {
        add("binary_sensor", "alarm_" + Words.slug(alarm.name()), alarm.name())
                .putAll(Json.object(
                        "device_class",
                        "problem",
                        "state_topic",
                        alarmTopic(alarm.name()),
                        "json_attributes_topic",
                        alarmTopic(alarm.name()) + "/attributes"));
        if (spec.commands()) {
            add("button", "acknowledge_" + Words.slug(alarm.name()), "Acknowledge " + alarm.name())
                    .put("command_topic", commandTopic(alarm));
        }
    }

    /** Adds the button that makes what an alarm now sees its normal, and returns its topic. */
    String addAcceptButton(AlarmSpec alarm) {
        String topic = alarmTopic(alarm.name()) + "/accept";
        add("button", "accept_" + Words.slug(alarm.name()), "Accept " + alarm.name() + " as normal")
                .putAll(Json.object("command_topic", topic, "entity_category", "config"));
        return topic;
    }

    private void addLoad(PlanView plan) {
        String name = plan.spec.name();
        String key = "load_" + Words.slug(name);
        add("sensor", key, name + " plan")
                .putAll(Json.object("state_topic", topic(key), "json_attributes_topic", topic(key + "/attributes")));
        values.put(topic(key), plan::why);
        String attributes = topic(key + "/attributes");
        add("binary_sensor", "runs_" + Words.slug(name), name + " runs")
                .putAll(Json.object(
                        "device_class",
                        "running",
                        "state_topic",
                        attributes,
                        "value_template",
                        "{{ 'ON' if value_json.runs else 'OFF' }}"));
        add("sensor", "next_start_" + Words.slug(name), name + " next start")
                .putAll(Json.object(
                        "device_class",
                        "timestamp",
                        "state_topic",
                        attributes,
                        "value_template",
                        "{{ value_json.next_start }}"));
        values.put(topic(key + "/attributes"), () -> Json.write(plan.json()));
        if (spec.commands()) {
            LoadCommands.BUTTONS.forEach(button -> add(
                            "button",
                            button.key() + "_" + Words.slug(name),
                            button.label().formatted(name))
                    .putAll(Json.object("command_topic", commandTopic(plan.spec), "payload_press", button.payload())));
        }
    }

    String commandTopic(LoadSpec load) {
        return topic("load_" + Words.slug(load.name()) + "/command");
    }

    private void addPublished(Snapshot.Published part) {
        String owner = part.group.owner();
        IntStream.range(0, part.values.length).forEach(r -> {
            Reading reading = part.group.readings().get(r);
            SensorClasses.complete(
                    number(
                            reading.topic() + "_" + Words.slug(owner),
                            owner + " " + reading.label(),
                            reading.unit(),
                            () -> part.values[r]),
                    reading.isDifference(),
                    false);
        });
    }

    private Map<String, Object> diagnostic(
            String key, String name, String unit, String stateClass, DoubleSupplier value) {
        Map<String, Object> component = number(key, name, unit, value);
        component.putAll(Json.object("entity_category", "diagnostic", "state_class", stateClass));
        return component;
    }

    private Map<String, Object> number(String key, String name, String unit, DoubleSupplier value) {
        Map<String, Object> component = add("sensor", key, name);
        component.put("state_topic", topic(key));
        if (!unit.isEmpty()) {
            component.put("unit_of_measurement", unit);
        }
        classes.of(unit).ifPresent(deviceClass -> component.put("device_class", deviceClass));
        values.put(topic(key), () -> text(value.getAsDouble()));
        return component;
    }

    /** No slug has a hyphen, so two boards cannot arrive at one unique id. */
    private Map<String, Object> add(String platform, String key, String name) {
        Map<String, Object> component = Json.object(
                "platform",
                platform,
                "name",
                name,
                "unique_id",
                "limbic-" + spec.id() + "-" + key,
                "default_entity_id",
                platform + ".limbic_" + spec.id() + "_" + key.replaceFirst("^sensor_", "reading_"));
        components.put(key, component);
        return component;
    }

    private static String text(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : UNKNOWN;
    }

    String topic(String key) {
        return "limbic/" + spec.id() + "/" + key;
    }

    String alarmTopic(String name) {
        return topic("alarm_" + Words.slug(name));
    }

    String commandTopic(AlarmSpec alarm) {
        return alarmTopic(alarm.name()) + "/acknowledge";
    }

    String discoveryTopic() {
        return spec.discoveryPrefix() + "/device/limbic_" + spec.id() + "/config";
    }

    /** Those of planners that are not asked for. An earlier run may have left a forecast there. */
    List<String> unusedTopics() {
        return plannerTopics.stream()
                .filter(topic -> !values.containsKey(topic))
                .toList();
    }

    /** By topic. Alarms are not among them. */
    Map<String, Supplier<String>> values() {
        return values;
    }

    /**
     * The components of an earlier discovery message that are gone, each cut down to its platform, which removes it.
     */
    Map<String, Map<String, Object>> goneSince(String earlier) {
        Map<String, Map<String, Object>> gone = new LinkedHashMap<>();
        if (JsonPaths.at(Json.parse(earlier), "components") instanceof Map<?, ?> old) {
            old.forEach((key, component) -> {
                if (key instanceof String name && name.matches("\\w{1,300}") && !components.containsKey(name)) {
                    gone.put(name, Json.object("platform", JsonPaths.at(component, "platform")));
                }
            });
        }
        return gone;
    }

    String discovery(Map<String, Map<String, Object>> gone) {
        Map<String, Object> all = new LinkedHashMap<>(components);
        all.putAll(gone);
        return Json.write(Json.object(
                "device",
                        Json.object(
                                "identifiers", List.of("limbic-" + spec.id()), "name", spec.name(), "model", "Limbic"),
                "origin", Json.object("name", "Limbic"),
                "availability_topic", topic("availability"),
                "components", all));
    }
}
