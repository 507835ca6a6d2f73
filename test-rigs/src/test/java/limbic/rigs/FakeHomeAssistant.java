package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/**
 * The stand-in of {@code test-rigs/home-assistant}, with a real Australian home whose year ends now. Its inverter is
 * unavailable in the dark, and its import meter counts in Wh.
 */
final class FakeHomeAssistant implements Closeable {
    static final Path FOLDER = Project.ROOT.resolve("test-rigs/home-assistant");
    static final String TOKEN = "eyJ.a-secret-token";

    private static final long HALF_HOUR = 30 * Durations.MINUTE;
    private static final int DAYS_PAST = 360;

    final int port = Project.freePort();
    final Path tokenFile;

    /** Consumption and solar power in kW, for each half-hour from {@link #firstMillis} on. */
    private final List<double[]> rows;

    private final long firstMillis;
    private final Child server;
    private final HttpClient client = HttpClient.newHttpClient();

    FakeHomeAssistant(Path folder) throws Exception {
        rows = Files.readAllLines(Project.data("series/home-australia-solar-30min.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(cells -> new double[] {Double.parseDouble(cells[1]), Double.parseDouble(cells[2])})
                .toList();
        firstMillis = (System.currentTimeMillis() / Durations.DAY - DAYS_PAST) * Durations.DAY;
        tokenFile = Files.writeString(folder.resolve("token"), TOKEN + "\n");
        Path home = Files.writeString(folder.resolve("home.json"), Json.write(home()));
        server = new Child(new ProcessBuilder("node", FOLDER + "/fake.js", "" + port, home.toString()));
        server.awaitLog("listening");
    }

    private Map<String, Object> home() throws IOException {
        long hour = System.currentTimeMillis() / Durations.HOUR;
        Map<String, Object> home = Json.readObject("""
                {"zone": "UTC",
                 "states": {
                  "sensor.import": {"state": "5000000", "attributes": {"unit_of_measurement": "Wh"}},
                  "sensor.export": {"state": "800.5", "attributes": {"unit_of_measurement": "kWh"}},
                  "sensor.inverter": {"state": "unavailable", "attributes": {"unit_of_measurement": "kWh"}},
                  "sensor.grid_power": {"state": "0.4", "attributes": {"unit_of_measurement": "kW"}},
                  "weather.broken": {"state": "unavailable", "attributes": {}},
                  "weather.home": {"state": "sunny", "attributes": {"supported_features": 3, "temperature": 12}}},
                 "prefs": {"energy_sources": [
                  {"type": "grid", "flow_from": [{"stat_energy_from": "sensor.import"}],
                   "flow_to": [{"stat_energy_to": "sensor.export"}]},
                  {"type": "solar", "stat_energy_from": "sensor.inverter"},
                  {"type": "gas", "stat_energy_from": "sensor.gas"}]}}
                """);
        home.put("token", TOKEN);
        home.put(
                "forecast",
                IntStream.range(0, 48)
                        .mapToObj(h -> Json.object(
                                "datetime",
                                Json.time((hour + h) * Durations.HOUR),
                                "temperature",
                                12,
                                "cloud_coverage",
                                40))
                        .toList());
        home.put(
                "statistics",
                Map.of(
                        "sensor.import", statistic("Wh", row -> 1000 * Math.max(0, row[0] - row[1])),
                        "sensor.export", statistic("kWh", row -> Math.max(0, row[1] - row[0])),
                        "sensor.inverter", statistic("kWh", row -> row[1] > 0 ? row[1] : Double.NaN)));
        return home;
    }

    private Map<String, Object> statistic(String unit, ToDoubleFunction<double[]> perHour) {
        float[] values = new float[rows.size()];
        IntStream.range(0, values.length).forEach(r -> values[r] = (float) perHour.applyAsDouble(rows.get(r)));
        return Json.object(
                "type",
                "change",
                "unit",
                unit,
                "first",
                firstMillis,
                "step",
                HALF_HOUR,
                "values",
                Json.numbers(values));
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    /** Changes the home, and returns the type of every command so far. Single quotes stand for double ones. */
    String steer(String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url() + "/fake"))
                .version(HttpClient.Version.HTTP_1_1)
                .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    void set(String entity, String state) throws Exception {
        steer("{'states': {'" + entity + "': {'state': '" + state + "'}}}");
    }

    /** Waits for both forecasts to be fully learned, and holds them to what the home has lately done. */
    void assertItsYearIsLearned(Mosquitto broker, String id) throws Exception {
        String root = "limbic/" + id + "/";
        broker.await(root + "learning_load", "100");
        broker.await(root + "learning_solar", "100");
        Map<String, String> retained = broker.retained();
        int now = (int) ((System.currentTimeMillis() - firstMillis) / HALF_HOUR);
        for (int column = 0; column < 2; column++) {
            int own = column;
            DoubleSummaryStatistics days = IntStream.rangeClosed(1, 28)
                    .mapToDouble(ago -> rows.subList(now - 48 * ago, now - 48 * ago + 48).stream()
                            .mapToDouble(row -> row[own] / 2)
                            .sum())
                    .summaryStatistics();
            assertThat(Double.parseDouble(retained.get(
                            root + "energy_day_" + List.of("load", "solar").get(column))))
                    .isBetween(days.getMin(), days.getMax());
        }
        Map<?, ?> sun = (Map<?, ?>) Result.at(retained.get(root + "forecast_solar/emhass"), "pv_power_forecast");
        assertThat(sun).hasSize(1 + 49 * 4).allSatisfy((time, watts) -> {
            long hour = Instant.parse((String) time).toEpochMilli() % Durations.DAY / Durations.HOUR;
            assertThat((Integer) watts).as("at %s", time).isBetween(hour == 12 ? 100 : 0, hour < 4 ? 20 : 1000);
        });
        assertThat(retained).containsKey(root + "sensor_load").doesNotContainKey(root + "sensor_import");
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
