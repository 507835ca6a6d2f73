package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code init} makes of an Energy dashboard, run as it is written, in a house with a steady load of 600 W. */
@Tag("full")
class DashboardsTest extends WithADashboard {
    @Test
    void powerSensorsGiveTheLiveValuesAndTotalsTheHistory() throws Exception {
        sunnyHistory("sensor.inverter", SUN);
        home.steer("{'states': {'sensor.sun_power': {'state': '200', 'attributes': {'unit_of_measurement': 'W'}}}}");
        dashboard(
                TOTALS.replace("}", ", 'stat_rate': 'sensor.grid_power'}"),
                PANELS.replace("}", ", 'stat_rate': 'sensor.sun_power'}"));
        try (Child board = start()) {
            assertForecastsTheLoad(board);
            assertThat(value("load")).isCloseTo(600, within(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'stat_energy_from': 'sensor.import'", "'stat_rate': 'sensor.grid_power'"})
    void aSuppliersLateHistoryServesBesideANewMeter(String live) throws Exception {
        history(Map.of(
                "opower:home", slot -> slot < 58 * 288 ? 0.6 : Double.NaN,
                "sensor.import", slot -> slot < 57 * 288 ? Double.NaN : 0.6));
        dashboard("{'type': 'grid', 'stat_energy_from': 'opower:home'}", "{'type': 'grid', " + live + "}");
        try (Child board = start()) {
            assertForecastsTheLoad(board);
        }
    }

    @Test
    void panelsThatAreOnlyHistoryNeverMakeTheLoadNegative() throws Exception {
        sunnyHistory("solaredge:roof", SUN);
        home.set("sensor.grid_power", "-2.4");
        dashboard(
                TOTALS.replace("}", ", 'stat_rate': 'sensor.grid_power'}"),
                "{'type': 'solar', 'stat_energy_from': 'solaredge:roof'}");
        try (Child board = start()) {
            board.awaitLog("forecast load has learned from");
            assertThat(forecast()).allSatisfy(watts -> assertThat(watts).isBetween(0.0, 700.0));
            assertThat(atHour(forecast(), 2)).containsOnly(new double[] {600}, within(40.0));
            assertThat(value("load")).isZero();
        }
    }

    /** A second stands for 7.5 minutes. The sun comes out after five. */
    @Test
    void anInverterThatReportsSeldomLeavesTheLoadRightWhenTheSunComesOut() throws Exception {
        sunnyHistory("sensor.inverter", slot -> slot % 3 == 0 ? 3 * SUN.applyAsDouble(slot) : 0);
        dashboard(TOTALS, PANELS);
        home.set("sensor.inverter", "900");
        try (Child board = start(
                "stale_after = \"30m\"", "stale_after = '4s'",
                "entity = \"sensor.import\"", "entity = 'sensor.import'\nstale_after = '1s'",
                "entity = \"sensor.export\"", "entity = 'sensor.export'\nstale_after = '1s'")) {
            long firstNanos = System.nanoTime();
            List<Double> loads = new ArrayList<>();
            for (double seconds = 0, reported = 0; seconds < 16; seconds = (System.nanoTime() - firstNanos) / 1e9) {
                reported = seconds - reported >= 2 ? seconds : reported;
                double sunny = Math.max(0, seconds - 5);
                home.steer("""
                        {'states': {'sensor.import': {'state': '%s'}, 'sensor.export': {'state': '%s'},
                         'sensor.inverter': {'state': '%s'}}}""".formatted(
                                5e6 + 600 * (seconds - sunny) / 3600,
                                800.5 + 2.4 * sunny / 3600,
                                900 + 3 * Math.max(0, reported - 5) / 3600));
                loads.add(value("load"));
                Thread.sleep(50);
            }
            assertThat(loads.stream().dropWhile(load -> load.isNaN()))
                    .isNotEmpty()
                    .allSatisfy(watts -> assertThat(watts).isBetween(0.0, 1200.0));
            assertThat(loads.get(loads.size() - 1)).isCloseTo(600, within(200.0));
            assertThat(board.stop().err()).doesNotContain("out of range", "raised");
        }
    }

    /** It is about tomorrow, so nothing has corrected it yet. */
    @ParameterizedTest
    @ValueSource(ints = {300, 5000})
    void aLinkedSolarForecastCountsFromTheFirstDay(int watts) throws Exception {
        sunnyHistory("sensor.inverter", SUN);
        long today = System.currentTimeMillis() / Durations.DAY * 24;
        Map<String, Object> halves = new HashMap<>();
        LongStream.range(2 * today + 48, 2 * today + 96)
                .filter(half -> half % 48 >= 16 && half % 48 < 32)
                .forEach(half -> halves.put(Json.time(half * 30 * Durations.MINUTE), watts / 4));
        Map<String, Object> roof = Map.of("wh_hours", halves);
        home.steer(Json.write(Map.of("solarForecast", Map.of("east", roof, "west", roof))));
        dashboard(TOTALS, PANELS.replace("}", ", 'config_entry_solar_forecast': ['east', 'west']}"));
        try (Child board = start()) {
            board.awaitLog("forecast solar has learned from");
            assertThat(steps(solarForecast(), step -> step / 4 == today + 36))
                    .containsOnly(new double[] {watts}, within(1.0));
            assertThat(steps(solarForecast(), step -> step / 4 == today + 26))
                    .containsOnly(new double[] {0}, within(1.0));
        }
    }

    /** It is away from noon until the next morning on each third of the last days, and then tells what it has made. */
    @Test
    void anInvertersDropOutsTeachNeitherDarknessNorSpikes() throws Exception {
        IntPredicate dropped = slot -> slot / 288 % 3 == 2 && slot % 288 >= 144;
        sunnyHistory(
                "sensor.inverter",
                slot -> SUN.applyAsDouble(slot) == 0 || dropped.test(slot)
                        ? Double.NaN
                        : slot % 288 == 96 && dropped.test(slot - 97) ? 3 * 49 : 3);
        dashboard(TOTALS, PANELS);
        try (Child board = start()) {
            board.awaitLog("forecast solar has learned from");
            assertThat(atHour(solarForecast(), 8)).containsOnly(new double[] {3000}, within(150.0));
            assertThat(atHour(solarForecast(), 14)).containsOnly(new double[] {3000}, within(150.0));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInverterThatIsAwayByDayIsMissingAndReturnsWithoutASpike(boolean restart) throws Exception {
        dashboard(TOTALS, PANELS);
        home.steer("{'states': {'sun.sun': {'state': 'above_horizon', 'attributes': {'elevation': 40}}}}");
        try (Child board = start()) {
            long firstNanos = System.nanoTime();
            List<Double> solar = new ArrayList<>();
            for (int spell = 0; spell < 2; spell++) {
                for (int report = 0; report < 12; report++) {
                    home.set("sensor.inverter", "" + (900 + 3 * (System.nanoTime() - firstNanos) / 3600e9));
                    Thread.sleep(400);
                    solar.add(value("panels"));
                }
                home.steer("{'down': " + restart + "}");
                home.set("sensor.inverter", "unavailable");
                home.steer("{'down': false}");
                Thread.sleep(3000);
                assertThat(value("panels")).isNaN();
            }
            assertThat(solar.subList(12, 24).stream().filter(watts -> !watts.isNaN()))
                    .isNotEmpty()
                    .allSatisfy(watts -> assertThat(watts).isCloseTo(3000, withinPercentage(35)));
            home.steer("{'states': {'sun.sun': {'attributes': {'elevation': -3}}}}");
            Project.await("the night", () -> !Double.isNaN(value("panels")));
            assertThat(board.stop().err()).doesNotContain("raised");
        }
    }
}
