package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.control.ButtonSpec;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.Claims;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.SuppliedAhead;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.toml.Section;
import limbic.firmware.toml.TomlFile;

/** Reads a whole configuration. Nothing is opened and no pin moves. */
public final class ConfigReader {
    private static final int MOST_DEVICES = 64;
    private static final int MOST_SENSORS = 256;
    private static final int MOST_ESTIMATES = 32;
    private static final int MOST_FORECASTS = 64;
    private static final int MOST_SCHEDULES = 16;
    private static final int MOST_FEEDS = 16;
    private static final int MOST_ALARMS = 256;
    private static final int MOST_PINS = 64;

    private ConfigReader() {}

    /** {@code signals} are the names that a sensor's {@code simulate} may take. */
    public static Config read(TomlFile file, List<String> signals) {
        Section root = file.root();
        Claims claims = new Claims();
        Section boardSection = root.child("board");
        BoardSpec board = BoardSpec.read(boardSection, claims);
        StateSpec state = StateSpec.read(root.child("state"), file);

        List<Section> sensorSections = sensorSections(root);
        EstimateReader estimates = new EstimateReader(board, root.named("estimate", MOST_ESTIMATES), sensorSections);
        SensorReader sensors =
                new SensorReader(board, signals, root.named("device", MOST_DEVICES), sensorSections, estimates, claims);
        Section mqttSection = root.child("mqtt");
        List<MqttSpec.Known> topics = MqttSpec.Known.read(mqttSection);
        SensorList all = new SensorList(sensors.sensors(), sensors.sources());
        List<Section> alarmSections = root.named("alarm", MOST_ALARMS);
        OutputReader switched = new OutputReader(root, sensors.devices(), all, names(alarmSections), claims);
        List<OutputSpec> outputs = List.copyOf(switched.outputs);
        List<FeedSpec> feeds =
                root.named("known", MOST_FEEDS).stream().map(FeedSpec::read).toList();
        List<Section> forecastSections = root.named("forecast", MOST_FORECASTS);
        List<KnownAhead> known = known(root, board, topics, sensors.devices(), feeds);
        TariffReader tariff = new TariffReader(root, board, all, known, outputs, names(forecastSections));
        ForecastReader forecastReader = new ForecastReader(board, all.names(), known, file.folder());
        List<ForecastSpec> forecasts = Stream.concat(
                        forecastSections.stream().map(forecastReader::read), tariff.forecasts.stream())
                .toList();
        List<ControllerSpec> controllers = new ArrayList<>(switched.controllers);
        controllers.addAll(tariff.controllers);
        List<AlarmSpec> alarms = AlarmReader.read(alarmSections, board, all, known, forecasts, outputs, controllers);
        alarms.addAll(switched.alarms);
        List<String> alarmNames = alarms.stream().map(AlarmSpec::name).toList();
        List<ButtonSpec> buttons = root.named("button", MOST_PINS).stream()
                .map(section -> AlarmReader.button(section, alarmNames, claims))
                .toList();

        Optional<WebSpec> web = root.has("web") ? Optional.of(WebSpec.read(root.child("web"))) : Optional.empty();

        Optional<MqttSpec> mqtt = root.has("mqtt")
                ? Optional.of(MqttSpec.read(mqttSection, state, all.all(), topics))
                : noBroker(root, sensors.devices());
        Messaging messaging = Messaging.read(root, boardSection, alarmNames);
        file.finish();
        List<SensorSpec> watched = HiddenLimits.guard(all.all(), all.sources(), sensors.devices(), alarms);
        return new Config(
                board,
                state,
                mqtt,
                web,
                sensors.devices(),
                watched,
                all.sources(),
                forecasts,
                List.copyOf(alarms),
                List.copyOf(controllers),
                outputs,
                buttons,
                messaging,
                feeds,
                file.settings());
    }

    private static List<Section> sensorSections(Section root) {
        List<Section> sections = root.named("sensor", MOST_SENSORS);
        if (sections.isEmpty()) {
            root.problem("sensor", "there is no [sensor.NAME]: 'limbic init simulated' prints a file to start from");
        }
        return sections;
    }

    private static Optional<MqttSpec> noBroker(Section root, List<DeviceSpec> devices) {
        if (devices.stream().anyMatch(DeviceSpec::needsBroker)) {
            root.problem("device", "a device of type mqtt needs a broker: add url under [mqtt]");
        }
        return Optional.empty();
    }

    private static List<KnownAhead> known(
            Section root,
            BoardSpec board,
            List<MqttSpec.Known> topics,
            List<DeviceSpec> devices,
            List<FeedSpec> feeds) {
        List<KnownAhead> known = new ArrayList<>();
        root.named("schedule", MOST_SCHEDULES)
                .forEach(section -> known.add(ScheduleReader.read(section, board.zone())));
        topics.forEach(topic -> known.add(new SuppliedAhead(topic.name())));
        devices.forEach(device -> device.knownAhead().forEach(name -> known.add(new SuppliedAhead(name))));
        feeds.forEach(feed -> known.add(new SuppliedAhead(feed.name())));
        if (known.stream().map(KnownAhead::name).distinct().count() < known.size()) {
            root.problem("schedule", "schedules and the tables under known must all have different names");
        }
        return known;
    }

    static List<String> names(List<Section> sections) {
        return sections.stream().map(Section::name).toList();
    }
}
