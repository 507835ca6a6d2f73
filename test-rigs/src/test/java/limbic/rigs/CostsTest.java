package limbic.rigs;

import static limbic.rigs.PlannedHouse.daily;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.alarm.AlarmState;
import limbic.hal.HardwareException;
import org.junit.jupiter.api.Test;

/** Costs, against sums that were worked out by hand. */
class CostsTest {
    private static final String JUNE = "2026-06-01T00:00";

    /** A day imports 1 kW for 8 hours at 0.2 and for 12 at 0.3, and exports 2 kW for 4 at 0.05: 4.8 in all. */
    private static PlannedHouse home(String more) throws HardwareException {
        PlannedHouse home = new PlannedHouse(
                JUNE, "tariff = { meter = 'grid', import = { night = 0.2, otherwise = 0.3 }, export = 0.05 }\n" + more);
        home.house = daily(11, 15, -2000, 1000);
        return home;
    }

    @Test
    void todayAndTheMonthOutlastARestartAndEachBeginsAnew() throws HardwareException {
        PlannedHouse home = home("").runTo("2026-06-03T03:00");
        home.stop(true);
        home.start();
        home.runTo("2026-06-03T12:00");
        assertThat(home.value("price_now")).isEqualTo(0.3);
        assertThat(home.value("cost_today")).isCloseTo(6 * 0.2 + 5 * 0.3 - 0.1, within(0.01));
        assertThat(home.value("cost_month")).isCloseTo(2 * 4.8 + 2.6, within(0.02));
        assertThat(home.runTo("2026-06-10T00:00").value("cost_month_likely")).isCloseTo(30 * 4.8, within(0.2));
        assertThat(home.runTo("2026-07-01T05:00").value("cost_month")).isCloseTo(1, within(0.01));
    }

    @Test
    void aBudgetIsOneTableAndDaysWithoutAReadingAreNotFree() throws HardwareException {
        PlannedHouse home = home("alarm.budget = { type = 'limit', sensor = 'cost_month_likely', above = 140 }");
        assertThat(home.runTo("2026-06-01T23:00").now().alarms[0].state.isRaised())
                .isFalse();
        home.runTo("2026-06-02T00:00").harness.connect(0, false);
        assertThat(home.runTo("2026-06-05T00:00").now().alarms[0].state.isRaised())
                .isTrue();
        assertThat(home.value("cost_month_likely")).isCloseTo(30 * 4.8, within(0.5));
    }

    @Test
    void aMarketPriceHasAFactorAndASurchargeAndHoldsFlatThroughItsQuarterHour() throws HardwareException {
        PlannedHouse home = new PlannedHouse(
                JUNE,
                "tariff = { meter = 'grid', import = { signal = 'spot', factor = 0.001,"
                        + " surcharge = { night = 0.02, otherwise = 0.1 } } }");
        home.spot = daily(1.25, 1.5, -80, 200);
        assertThat(home.runTo("2026-06-01T01:15").value("price_now")).isCloseTo(0.22, within(1e-9));
        assertThat(home.runTo("2026-06-01T01:29").value("price_now")).isCloseTo(-0.06, within(1e-9));
        assertThat(home.runTo("2026-06-01T07:00").value("price_now")).isCloseTo(0.3, within(1e-9));
    }

    /** 5 kW at night count as 2.5, which is under the cap and costs 10. */
    @Test
    void aPeakCountsByItsWeightAndCostsItsPrice() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, """
                tariff = { meter = 'grid', import = 0 }
                alarm.peak = { type = 'demand', sensor = 'grid', above = 3000, price = 4, weights = { night = 0.5 } }
                """);
        home.house = daily(1, 7, 5000, 1000);
        assertThat(home.runTo("2026-06-01T05:00").now().alarms[0].state).isEqualTo(AlarmState.NORMAL);
        assertThat(home.value("cost_month")).isCloseTo(10, within(0.01));
        assertThat(home.runTo("2026-06-01T06:40").now().alarms[0].state.isRaised())
                .isTrue();
        assertThat(home.value("cost_month")).isCloseTo(20, within(0.02));
    }

    @Test
    void alarmsOnAllSensorsLeaveTheTariffsOut() throws HardwareException {
        PlannedHouse home = new PlannedHouse(
                JUNE, "tariff = { meter = 'grid', import = 'spot' }\nalarm.broken.type = 'sensor-fault'");
        assertThat(home.runTo("2026-06-01T01:00").now().alarms[0].state).isEqualTo(AlarmState.NORMAL);
        assertThat(home.value("price_now")).isNaN();
    }
}
