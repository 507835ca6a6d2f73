package limbic.tools.setup;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.homeassistant.Connection;
import limbic.firmware.link.homeassistant.WeatherForecasts;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** Asks a Home Assistant for its meters and its weather, and writes a configuration that forecasts the house. */
public final class HomeSetup {
    /** The states of some tens of thousands of entities. */
    private static final int LARGEST_MESSAGE_MEBIBYTES = 32;

    private final String url;
    private final Path tokenFile;
    private final String zone;
    private final Map<String, @Nullable Object> states = new TreeMap<>();
    private final EnergyMeters energy;

    /** By the field of a forecast, the first weather entity that gives it. */
    private final Map<String, String> weather = new TreeMap<>();

    private HomeSetup(String url, Path tokenFile, Connection connection) throws IOException {
        this.url = url;
        this.tokenFile = tokenFile;
        Object settings = connection.call("get_config");
        if (!JsonPaths.text(settings, "state").matches("RUNNING|")) {
            throw new IOException("it is still starting");
        }
        zone = JsonPaths.text(settings, "time_zone");
        JsonPaths.list(connection.call("get_states"))
                .forEach(state -> states.put(JsonPaths.text(state, "entity_id"), state));
        energy = new EnergyMeters(preferences(connection), states, connection);
        for (String id : states.keySet()) {
            if (id.startsWith("weather.") && HomeAssistantSpec.isEntity(id) && weather.size() < 2) {
                Object entry = firstForecast(connection, id);
                Stream.of("temperature", "cloud_coverage")
                        .filter(field -> JsonPaths.at(entry, field) != null)
                        .forEach(field -> weather.putIfAbsent(field, id));
            }
        }
    }

    /** A wrong token or no Energy settings is an {@link InputException}. */
    public static HomeSetup ask(HttpClient client, String url, Path tokenFile) throws IOException {
        URI socket = HomeAssistantSpec.socketAt(url);
        String token = TextFiles.readToken(tokenFile);
        try (Connection connection = new Connection(client, socket, token, LARGEST_MESSAGE_MEBIBYTES)) {
            return new HomeSetup(url, tokenFile, connection);
        } catch (IOException e) {
            String message = "Home Assistant at " + socket.getAuthority() + ": " + e.getMessage();
            if (e instanceof Connection.Refusal) {
                throw new InputException(message);
            }
            throw new IOException(message, e);
        }
    }

    private static @Nullable Object preferences(Connection connection) throws IOException {
        try {
            return connection.call("energy/get_prefs");
        } catch (Connection.Refusal neverSetUp) {
            return null;
        }
    }

    private static @Nullable Object firstForecast(Connection connection, String entity) throws IOException {
        try {
            return JsonPaths.at(WeatherForecasts.fetch(connection, entity), "0");
        } catch (Connection.Refusal broken) {
            return null;
        }
    }

    public List<String> cautions() {
        return Stream.concat(
                        energy.cautions.stream(),
                        Stream.of("No weather entity gives a forecast, so the forecasts go without.")
                                .filter(caution -> weather.isEmpty()))
                .toList();
    }

    /** {@code broker} is the lines that begin the table {@code [mqtt]}. */
    public String toml(String broker) {
        boolean solar = energy.meters.stream().anyMatch(EnergyMeters.Meter::solar);
        return """
                # From the Energy dashboard's settings. Run 'limbic check' on this file after each change.
                %s
                [board]
                sample_period = "5s"
                zone = %s

                [device.home]
                type = "home-assistant"
                url = %s
                token_file = %s
                """.formatted(
                        cautions().stream().map(line -> "# " + line + "\n").collect(joining()),
                        quoted(zone),
                        quoted(url),
                        quoted(tokenFile.toAbsolutePath().toString()))
                + known("outdoor", "temperature")
                + (solar ? known("clouds", "cloud_coverage") : "")
                + energy.meters.stream().map(this::sensor).collect(joining())
                + """

                [sensor.load]               # for a planner, add what it schedules to minus, such as a car's meter
                plus = %s
                minus = %s
                scale = 1000
                unit = "W"
                """.formatted(names(EnergyMeters.Meter::feeds), names(meter -> !meter.feeds()))
                + (solar
                        ? "smoothing = \"2m\"            # the meters report at different moments\n"
                                + "min = -200                  # more export than production: a meter is missing\n"
                                + "\n[sensor.solar]\nplus = " + names(EnergyMeters.Meter::solar)
                                + "\nscale = 1000\nunit = \"W\"\n"
                        : "")
                + forecast("load", "outdoor", "temperature")
                + (solar ? forecast("solar", "clouds", "cloud_coverage") : "")
                + alarms()
                + "\n[mqtt]\n" + broker + "sensors = [\"load\"]          # Home Assistant has the others already\n"
                + "# planners = [\"emhass\", \"predbat\", \"evcc\", \"eos\"]\n";
    }

    /** Some weather services also have a sensor of the same name, whose statistics are the field's past. */
    private String known(String name, String field) {
        return Optional.ofNullable(weather.get(field))
                .map(entity -> {
                    String sensor = entity.replaceFirst("weather", "sensor") + "_" + field;
                    return "\n[device.home.known." + name + "]\nentity = " + quoted(entity) + "\nfield = "
                            + quoted(field) + "\n"
                            + (states.containsKey(sensor) ? "history = " + quoted(sensor) + "\n" : "");
                })
                .orElse("");
    }

    private String sensor(EnergyMeters.Meter meter) {
        long intervalMillis = energy.intervalMillis(meter);
        return "\n[sensor." + meter.name() + "]\ndevice = \"home\"\nentity = " + quoted(meter.entity()) + "\n"
                + (meter.total() ? "counter_per = \"1h\"\n" : "") + "unit = \"kW\"\n"
                + (intervalMillis > 0
                        ? "stale_after = " + quoted(Durations.format(2 * intervalMillis))
                                + "         # it reports seldom\n"
                        : "")
                + (meter.solar() ? "sleeps = true               # unavailable means that it gives nothing\n" : "");
    }

    private String forecast(String name, String signal, String field) {
        return "\n[forecast." + name + "]\ntarget = " + quoted(name) + "\n"
                + (weather.containsKey(field) ? "known = [" + quoted(signal) + "]\n" : "")
                + "step = \"15m\"\nhorizon = \"48h\"\n";
    }

    private String alarms() {
        return """

                [alarm.broken_sensor]
                type = "sensor-fault"
                on_delay = "10m"            # longer than Home Assistant takes to restart

                # [sensor.grid]             # for a capacity tariff
                # device = "home"
                # entity = %s
                # unit = "W"
                #
                # [alarm.capacity]
                # type = "demand"
                # sensor = "grid"
                # above = 4000

                # [tariff]                  # to run a load when power is cheap; it needs [sensor.grid]
                # meter = "grid"
                # import = 0.30
                # export = 0.08
                #
                # [load.boiler]
                # output = "boiler"
                # power = 2000
                # needs = "3h"
                # by = "07:00"
                #
                # [output.boiler]
                # device = "home"
                # entity = %s
                """.formatted(
                quoted(energy.gridPowers.stream().findFirst().orElse("sensor.grid_power")), quoted(likelyHeater()));
    }

    private String likelyHeater() {
        return states.keySet().stream()
                .filter(id -> id.matches("switch\\.\\w*(boiler|heater|water)\\w*"))
                .findFirst()
                .orElse("switch.boiler");
    }

    private String names(Predicate<EnergyMeters.Meter> wanted) {
        return energy.meters.stream()
                .filter(wanted)
                .map(meter -> quoted(meter.name()))
                .collect(joining(", ", "[", "]"));
    }

    /** JSON's escapes are TOML's too. */
    public static String quoted(String text) {
        return Json.write(text);
    }
}
