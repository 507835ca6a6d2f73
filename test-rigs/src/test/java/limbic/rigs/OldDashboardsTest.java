package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import limbic.tools.testing.Child;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dashboards that have grown over the years, and keep what was replaced. */
@Tag("full")
class OldDashboardsTest extends WithADashboard {
    private static final int CHANGE = 40 * 288;

    private void present(String id, String state, String unit) throws Exception {
        home.steer("{'states': {'%s': {'state': '%s', 'attributes': {'unit_of_measurement': '%s'}}}}"
                .formatted(id, state, unit));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReplacedInverterServesAsHistory(boolean stillAnEntity) throws Exception {
        sunnyHistory("sensor.inverter", slot -> slot < CHANGE ? Double.NaN : SUN.applyAsDouble(slot));
        history(Map.of("sensor.old", slot -> slot < CHANGE ? SUN.applyAsDouble(slot) : Double.NaN));
        if (stillAnEntity) {
            present("sensor.old", "unavailable", "kWh");
        }
        dashboard(TOTALS, PANELS.replace("inverter", "old"), PANELS);
        assertThat(init().ok())
                .contains("history = [\"sensor.old\"]", "min = 0")
                .doesNotContain("entity = \"sensor.old\"");
        try (Child board = start()) {
            assertForecastsTheLoad(board);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'solar', 'stat_energy_from': 'sensor.old'}",
                "{'type': 'battery', 'stat_energy_from': 'supplier:battery'}"
            })
    void anotherSourceWithoutALiveValueCostsThePanelsNoLinkedForecast(String other) throws Exception {
        history(Map.of("sensor.old", slot -> slot < CHANGE ? 0.1 : Double.NaN, "supplier:battery", slot -> 0.1));
        dashboard(TOTALS, other, PANELS.replace("}", ", 'config_entry_solar_forecast': ['roof']}"));
        assertThat(init().ok()).contains("prior = \"sun\"");
    }

    @Test
    void aBatteryThatIsGoneIsNoPartOfTheLoad() throws Exception {
        history(Map.of("sensor.out", slot -> slot < CHANGE ? 0.1 : Double.NaN));
        present("sensor.out", "unavailable", "kWh");
        dashboard(TOTALS, "{'type': 'battery', 'stat_energy_from': 'sensor.out'}");
        assertThat(init().ok()).doesNotContain("entity = \"sensor.out\"");
    }

    @ParameterizedTest
    @CsvSource({"0.3, sensor.second", "0.6, sensor.grid_power"})
    void aPowerSensorStandsOnlyForTheTotalsThatItMeasures(double kilowatts, String live) throws Exception {
        statistics.put("sensor.grid_power", statistic("mean", "kW", slot -> kilowatts));
        history(Map.of("sensor.import", slot -> 0.3, "sensor.second", slot -> 0.3));
        present("sensor.second", "100", "kWh");
        dashboard(
                "{'type': 'grid', 'stat_energy_from': 'sensor.import', 'stat_rate': 'sensor.grid_power'}",
                "{'type': 'grid', 'stat_energy_from': 'sensor.second'}");
        assertThat(init().ok()).contains("entity = \"" + live);
    }

    @Test
    void anEndedMeterLeavesTwoConnectionsTheirHistories() throws Exception {
        history(Map.of(
                "sensor.import",
                slot -> 0.4,
                "sensor.second",
                slot -> 0.2,
                "sensor.old",
                slot -> slot < CHANGE ? 0.1 : Double.NaN));
        present("sensor.second", "100", "kWh");
        present("sensor.second_power", "200", "W");
        dashboard(
                "{'type': 'grid', 'stat_energy_from': 'sensor.import', 'stat_rate': 'sensor.grid_power'}",
                "{'type': 'grid', 'stat_energy_from': 'sensor.second', 'stat_rate': 'sensor.second_power'}",
                "{'type': 'grid', 'stat_energy_from': 'sensor.old'}");
        assertThat(init().ok())
                .contains("history = [\"sensor.import\", \"sensor.old\"]", "history = [\"sensor.second\"]");
    }

    @Test
    void eachOfTwoConnectionsHasItsOwnHistory() throws Exception {
        history(Map.of("sensor.import", slot -> 0.4, "sensor.second", slot -> 0.2));
        present("sensor.second", "100", "kWh");
        present("sensor.second_power", "200", "W");
        dashboard(
                "{'type': 'grid', 'stat_energy_from': 'sensor.import', 'stat_rate': 'sensor.grid_power'}",
                "{'type': 'grid', 'stat_energy_from': 'sensor.second', 'stat_rate': 'sensor.second_power'}");
        assertThat(init().ok()).contains("history = [\"sensor.import\"]", "history = [\"sensor.second\"]");
    }

    @Test
    void aSuppliersHistoryThatHasEndedGivesWayToTheMetersOwn() throws Exception {
        history(Map.of(
                "tibber:home",
                slot -> slot < 20 * 288 ? 0.3 : Double.NaN,
                "sensor.import",
                slot -> slot < 15 * 288 ? Double.NaN : 0.6));
        dashboard(
                "{'type': 'grid', 'stat_energy_from': 'tibber:home'}",
                "{'type': 'grid', 'stat_energy_from': 'sensor.import', 'stat_rate': 'sensor.new_power'}");
        present("sensor.new_power", "600", "W");
        try (Child board = start()) {
            assertForecastsTheLoad(board);
        }
    }
}
