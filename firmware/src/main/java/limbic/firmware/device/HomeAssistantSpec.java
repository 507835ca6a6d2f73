package limbic.firmware.device;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.device.Device;
import limbic.hal.device.SharedReadings;
import limbic.hal.protocol.WatchedFiles;

/** Sensors that are entities of a Home Assistant, which also has their history and the weather. */
public record HomeAssistantSpec(
        String name,
        URI socket,
        Path tokenFile,
        List<Entity> entities,
        List<Weather> weather,
        List<PriceList> lists,
        List<SolarForecast> solar)
        implements DeviceSpec {
    private static final Pattern URL = Pattern.compile(
            "(?i)(https?|wss?)://((?:\\[[0-9a-f:]+]|[a-z0-9]([a-z0-9.-]*[a-z0-9])?)(?::\\d{1,5})?)((?:/[\\w.~-]+)*)/?");
    private static final int MOST_KNOWN = 16;

    /**
     * A sensor's source.
     *
     * @param attribute read in place of its state
     */
    public record Entity(String id, Optional<String> attribute, Sleep sleep, History history) {
        public boolean sleeps() {
            return sleep != Sleep.NEVER;
        }
    }

    /** When being unavailable means being idle. */
    public enum Sleep {
        NEVER,
        AT_ANY_TIME,
        AT_NIGHT
    }

    /** The statistics of energy totals, which stand for a sensor's past where its entity has none. */
    public record History(List<String> plus, List<String> minus) {}

    /** The sum of the solar forecasts that the Energy dashboard has linked, in a unit of so many watts. */
    public record SolarForecast(String name, double unitWatts) {}

    /** A field of a weather entity's forecast. {@code history} is a sensor whose statistics stand for its past. */
    public record Weather(String name, String entity, String field, Optional<String> history) {}

    /**
     * A series in the {@code attributes} of an entity, one after another, or else in the answer to an action.
     *
     * @param source the entity's id, or the action's
     * @param data the action's fields
     */
    public record PriceList(
            String name, String source, List<String> attributes, Map<String, String> data, SeriesShape shape) {}

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        String url = device.text("url");
        URI unread = URI.create("");
        device.require("token_file", "the path of a file that holds a long-lived access token");
        List<Section> all = device.named("known", MOST_KNOWN);
        Map<Boolean, List<Section>> known = all.stream()
                .filter(each -> !each.has("solar_forecast"))
                .collect(Collectors.partitioningBy(each -> each.has("attribute") || each.has("action")));
        return new HomeAssistantSpec(
                device.name(),
                device.isSound("url") ? device.attempt("url", () -> socketAt(url), unread) : unread,
                device.path("token_file").orElse(Path.of("")),
                sensors.stream()
                        .map(sensor -> new Entity(
                                entity(sensor, "entity", "sensor.grid_power"),
                                Optional.of(sensor.text("attribute", "")).filter(key -> !key.isEmpty()),
                                sleep(sensor),
                                history(sensor)))
                        .toList(),
                known.getOrDefault(false, List.of()).stream()
                        .map(HomeAssistantSpec::weather)
                        .toList(),
                known.getOrDefault(true, List.of()).stream()
                        .map(HomeAssistantSpec::priceList)
                        .toList(),
                all.stream()
                        .filter(each -> each.has("solar_forecast"))
                        .map(each -> new SolarForecast(
                                each.name(), SensorSpec.wattsPer(each.choice("solar_forecast", List.of("W", "kW")))))
                        .toList());
    }

    private static Sleep sleep(Section sensor) {
        if (sensor.holdsText("sleeps")) {
            sensor.choice("sleeps", List.of("at-night"));
            return Sleep.AT_NIGHT;
        }
        return sensor.flag("sleeps", false) ? Sleep.AT_ANY_TIME : Sleep.NEVER;
    }

    private static History history(Section sensor) {
        History history = new History(statistics(sensor, "history"), statistics(sensor, "history_minus"));
        if (history.plus().isEmpty() && !history.minus().isEmpty()) {
            sensor.problem("history_minus", "history_minus needs history, from which it is taken");
        }
        if (!history.plus().isEmpty() && Double.isNaN(SensorSpec.wattsPer(sensor.text("unit", "")))) {
            sensor.problem("history", "history is of energy, so the sensor needs a unit of power, such as W");
        }
        return history;
    }

    private static List<String> statistics(Section sensor, String key) {
        List<String> ids = sensor.texts(key);
        if (ids.size() > MOST_KNOWN || !ids.stream().allMatch(HomeAssistantSpec::isAStatistic)) {
            sensor.problem(key, key + " has up to 16 ids of statistics, such as sensor.import or tibber:consumption");
        }
        return ids;
    }

    /** One with a colon has no entity. */
    public static boolean isAStatistic(String id) {
        return isEntity(id.replaceFirst(":", "."));
    }

    private static PriceList priceList(Section known) {
        if (!known.has("action")) {
            if (known.texts("attribute").isEmpty()) {
                known.problem("attribute", "name the attribute that holds the series, or a list of them");
            }
            return new PriceList(
                    known.name(),
                    entity(known, "entity", "sensor.nordpool"),
                    known.texts("attribute"),
                    Map.of(),
                    SeriesShape.read(known));
        }
        String action = known.text("action");
        if (!isEntity(action) || !action.contains(".get_")) {
            known.problem("action", "action must be one that only gets something, such as tibber.get_prices");
        }
        Section data = known.child("data");
        return new PriceList(
                known.name(),
                action,
                List.of(),
                data.keys().stream().collect(Collectors.toUnmodifiableMap(key -> key, data::text)),
                SeriesShape.read(known));
    }

    private static Weather weather(Section known) {
        String entity = entity(known, "entity", "weather.home");
        if (!entity.startsWith("weather.")) {
            known.problem(
                    "entity", "give a weather entity, such as weather.home, or the attribute that holds the series");
        }
        return new Weather(
                known.name(),
                entity,
                known.text("field"),
                known.has("history")
                        ? Optional.of(entity(known, "history", "sensor.outdoor_temperature"))
                        : Optional.empty());
    }

    private static String entity(Section section, String key, String example) {
        String id = section.text(key);
        if (!isEntity(id)) {
            section.problem(key, key + " must be an entity's id, such as " + example);
        }
        return id;
    }

    /** As strict as Home Assistant, which refuses a whole subscription for one wrong id. */
    public static boolean isEntity(String id) {
        return id.length() <= 255 && id.matches("[a-z0-9]+(_[a-z0-9]+)*\\.[a-z0-9]+(_[a-z0-9]+)*");
    }

    /**
     * From the address that a browser uses, or the WebSocket's own. The text may hold a secret, so no message has it.
     */
    public static URI socketAt(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw new InputException("give Home Assistant's address as in http://homeassistant.local:8123");
        }
        String scheme = parts.group(1).toLowerCase(Locale.ROOT);
        String path = parts.group(4) + (scheme.startsWith("http") ? "/api/websocket" : "");
        return URI.create(scheme.replace("http", "ws") + "://" + parts.group(2) + path);
    }

    /** What takes its place on a simulated board. */
    public FilesSpec simulated() {
        return FilesSpec.standIn(name, Durations.SECOND, entities.size());
    }

    @Override
    public Device open(Board board) {
        return board.simulated()
                ? new WatchedFiles(board, simulated().paths())
                : SharedReadings.holding(entities.size(), board.monotonicClock());
    }

    @Override
    public String describe(int channel) {
        Entity entity = entities.get(channel);
        return "entity " + entity.id()
                + entity.attribute().map(key -> ", attribute " + key).orElse("");
    }

    /** States hold, so this is only how long a start may take, and how long a total may stand still under load. */
    @Override
    public long usualSilenceMillis() {
        return Durations.MINUTE;
    }

    @Override
    public Counting.Kind counters() {
        return Counting.Kind.HELD;
    }

    @Override
    public List<String> knownAhead() {
        return Stream.of(
                        weather.stream().map(Weather::name),
                        lists.stream().map(PriceList::name),
                        solar.stream().map(SolarForecast::name))
                .flatMap(names -> names)
                .toList();
    }
}
