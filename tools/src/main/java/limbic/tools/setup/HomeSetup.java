package limbic.tools.setup;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.link.homeassistant.Connection;
import limbic.firmware.link.homeassistant.WeatherForecasts;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.TextFiles;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** What a Home Assistant has of meters, weather and prices, and what of the options it can meet. */
public final class HomeSetup {
    /** The states of some tens of thousands of entities. */
    private static final int LARGEST_MESSAGE_MEBIBYTES = 32;

    final String url;
    final Path tokenFile;
    final AppOptions options;
    final String zone;
    final String currency;
    final Map<String, @Nullable Object> states = new TreeMap<>();
    final String dashboard;
    final EnergyMeters energy;
    final Optional<PriceEntity> prices;

    /** By the field of a forecast, the first weather entity that gives it. */
    final Map<String, String> weather = new TreeMap<>();

    private HomeSetup(String url, Path tokenFile, AppOptions options, Connection connection) throws IOException {
        this.url = url;
        this.tokenFile = tokenFile;
        this.options = options;
        Object settings = connection.call("get_config");
        if (!JsonPaths.text(settings, "state").matches("RUNNING|")) {
            throw new IOException("it is still starting");
        }
        zone = JsonPaths.text(settings, "time_zone");
        currency = JsonPaths.text(settings, "currency");
        JsonPaths.list(connection.call("get_states"))
                .forEach(state -> states.put(JsonPaths.text(state, "entity_id"), state));
        Object preferences = preferences(connection);
        energy = new EnergyMeters(preferences, states, connection);
        dashboard = Json.write(JsonPaths.list(JsonPaths.at(preferences, "energy_sources")));
        for (String id : options.appliances()) {
            energy.leaveOut(id);
        }
        prices = PriceEntity.of(options.priceEntity(), states.get(options.priceEntity()));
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
    public static HomeSetup ask(HttpClient client, String url, Path tokenFile, AppOptions options) throws IOException {
        URI socket = HomeAssistantSpec.socketAt(url);
        String token = TextFiles.readToken(tokenFile);
        try (Connection connection = new Connection(client, socket, token, LARGEST_MESSAGE_MEBIBYTES)) {
            return new HomeSetup(url, tokenFile, options, connection);
        } catch (IOException e) {
            String message = "Home Assistant at " + socket.getAuthority() + ": " + e.getMessage();
            if (e instanceof Connection.Refusal) {
                throw new InputException(message);
            }
            throw new IOException(message, e);
        }
    }

    /** The Energy dashboard's sources as text, unless Home Assistant is out of reach. */
    static Optional<String> dashboard(String url, String token) {
        try (Connection connection = new Connection(
                HttpClient.newHttpClient(), HomeAssistantSpec.socketAt(url), token, LARGEST_MESSAGE_MEBIBYTES)) {
            return Optional.ofNullable(JsonPaths.at(preferences(connection), "energy_sources"))
                    .map(Json::write);
        } catch (IOException away) {
            return Optional.empty();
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

    /** Whether anything says what a kWh costs. No price is made up. */
    boolean hasAPrice() {
        return prices.isPresent() || energy.price(true).isPresent();
    }

    boolean plansASwitch() {
        return hasAPrice() && states.containsKey(options.switchEntity());
    }

    boolean meetsTheOptions() {
        return (prices.isPresent() || options.priceEntity().isEmpty())
                && (plansASwitch() || options.switchEntity().isEmpty())
                && energy.meters.stream()
                        .map(EnergyMeters.Meter::entity)
                        .toList()
                        .containsAll(options.appliances());
    }

    public List<String> cautions() {
        List<String> cautions = new ArrayList<>(energy.cautions);
        if (weather.isEmpty()) {
            cautions.add("No weather entity gives a forecast, so the forecasts go without.");
        }
        if (!options.priceEntity().isEmpty() && prices.isEmpty()) {
            cautions.add(
                    Words.quote(options.priceEntity()) + " has no list of prices among its attributes, so it is not"
                            + " used. The manual's prices.md has other ways.");
        }
        if (!options.switchEntity().isEmpty() && !plansASwitch()) {
            cautions.add(Words.quote(options.switchEntity()) + " is not planned, since "
                    + (hasAPrice()
                            ? "there is no such entity."
                            : "that needs a price entity, or a fixed price in the Energy dashboard."));
        }
        return cautions;
    }

    /** {@code broker} is the lines that begin the table {@code [mqtt]}, or empty to go without. */
    public String toml(String broker) {
        return new HomeToml(this).text(broker);
    }
}
