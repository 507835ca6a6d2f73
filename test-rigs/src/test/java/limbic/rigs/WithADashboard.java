package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;

/** Runs what {@code init} makes of an Energy dashboard, in a house with a steady load of 600 W. */
abstract class WithADashboard extends WithHomeAssistant {
    static final String TOTALS =
            "{'type': 'grid', 'stat_energy_from': 'sensor.import', 'stat_energy_to': 'sensor.export'}";
    static final String PANELS = "{'type': 'solar', 'stat_energy_from': 'sensor.inverter'}";
    static final IntToDoubleFunction SUN = slot -> slot % 288 >= 96 && slot % 288 < 192 ? 3 : 0;

    final Map<String, Object> statistics = new HashMap<>();

    void dashboard(String... sources) throws Exception {
        home.steer("{'prefs': {'energy_sources': [" + String.join(", ", sources) + "]}}");
    }

    void history(Map<String, IntToDoubleFunction> kilowatts) throws Exception {
        kilowatts.forEach((id, each) -> statistics.put(id, statistic("change", "kWh", each)));
        home.steer(Json.write(Map.of("statistics", statistics)).replace("NaN", "null"));
    }

    void sunnyHistory(String solarId, IntToDoubleFunction solar) throws Exception {
        history(Map.of(
                "sensor.import",
                slot -> Math.max(0, 0.6 - SUN.applyAsDouble(slot)),
                "sensor.export",
                slot -> Math.max(0, SUN.applyAsDouble(slot) - 0.6),
                solarId,
                solar));
    }

    /** Only its sample period, and any of these texts, is replaced. */
    Child start(String... replacements) throws Exception {
        String text = init().ok()
                .replace("sample_period = \"5s\"", "sample_period = '20ms'\nsocket = 'run/control'")
                .replaceFirst("(?s)\\[mqtt].*", "");
        for (int r = 0; r < replacements.length; r += 2) {
            assertThat(text).contains(replacements[r]);
            text = text.replace(replacements[r], replacements[r + 1]);
        }
        Child board = new Child(Project.launcher("run", Files.writeString(folder.resolve("c.toml"), text)));
        board.awaitLog("connected");
        return board;
    }

    double value(String sensor) throws IOException {
        return ((List<?>) status().json("sensors"))
                .stream()
                        .filter(each -> JsonPaths.text(each, "name").equals(sensor))
                        .mapToDouble(
                                each -> JsonPaths.at(each, "value") instanceof Number n ? n.doubleValue() : Double.NaN)
                        .findFirst()
                        .orElseThrow();
    }

    List<Double> solarForecast() throws IOException {
        return ((List<?>) status().json("forecasts", 1, "expected"))
                .stream().map(value -> ((Number) value).doubleValue()).toList();
    }

    /** By the hour of the day in which each step lies. */
    static double[] atHour(List<Double> forecast, int hour) {
        return steps(forecast, step -> step / 4 % 24 == hour);
    }

    /** Of the steps that are counted from 1970. */
    static double[] steps(List<Double> forecast, LongPredicate wanted) {
        long first = System.currentTimeMillis() / (15 * Durations.MINUTE);
        return IntStream.range(0, forecast.size())
                .filter(ahead -> wanted.test(first + ahead))
                .mapToDouble(forecast::get)
                .toArray();
    }

    void assertForecastsTheLoad(Child board) throws Exception {
        board.awaitLog("forecast load has learned from");
        assertThat(forecast()).allSatisfy(watts -> assertThat(watts).isCloseTo(600, within(40.0)));
        assertThat(board.err()).contains("load has learned from 60 days");
    }
}
