package limbic.rigs;

import static limbic.rigs.LoadsTest.FIXED;
import static limbic.rigs.LoadsTest.JUNE;
import static limbic.rigs.LoadsTest.MARKET;
import static limbic.rigs.LoadsTest.THREE_HOURS;
import static limbic.rigs.LoadsTest.assertRan;
import static limbic.rigs.LoadsTest.load;
import static limbic.rigs.PlannedHouse.daily;
import static limbic.rigs.PlannedHouse.hour;
import static org.assertj.core.api.Assertions.assertThat;

import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import org.junit.jupiter.api.Test;

/** Planned loads and a demand alarm. */
class LoadsUnderACapTest {
    private static String cap(int watts) {
        return "alarm.peak = { type = 'demand', sensor = 'grid', above = " + watts + " }";
    }

    @Test
    void underACapLoadsTakeTurnsAndBothHaveTheirNeed() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, THREE_HOURS) + load(1, THREE_HOURS) + cap(3000));
        home.spot = daily(2, 5, 0.1, 0.3);
        home.runTo("2026-06-02T00:00");
        assertThat(home.peak()).isLessThanOrEqualTo(3000);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 180);
        assertRan(home, 1, "06-01T00:00", "06-02T00:00", 180);
    }

    @Test
    void underACapOneThatCannotWaitGoesBeforeAHigherPriority() throws HardwareException {
        PlannedHouse home = new PlannedHouse(
                JUNE,
                MARKET + load(0, THREE_HOURS + ", priority = 1") + load(1, "needs = '3h', by = '03:30'") + cap(3000));
        home.spot = daily(0, 3, 0.1, 0.3);
        assertRan(home.runTo("2026-06-02T00:00"), 1, "06-01T00:00", "06-01T03:30", 180);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 180);
    }

    /** With the house it is 100 W too much, so it has most of each quarter-hour. */
    @Test
    void aLoadThatNearlyFitsUnderTheCapStillTakesTheNight() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse("2026-06-01T07:00", MARKET + load(0, "needs = '4h', by = '07:00'") + cap(2200));
        home.spot = daily(6, 22, 0.3, 0.2);
        assertRan(home.runTo("2026-06-03T07:00"), 0, "06-02T22:00", "06-03T06:00", 240);
        assertThat(home.peak()).isLessThanOrEqualTo(2200);
    }

    @Test
    void aLoadFarAboveTheCapSwitchesOnlyAFewTimesInEachPeriod() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, FIXED + load(0, THREE_HOURS) + cap(1300));
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:00", "06-02T00:00", 180);
        assertThat(home.starts(0)).isLessThanOrEqualTo(180 / 3);
        assertThat(home.peak()).isLessThanOrEqualTo(1300);
    }

    /** A kettle of 2.5 kW for three minutes in each quarter-hour leaves its mean at 2.8 kW. */
    @Test
    void aPieceIsNotBrokenOffForWhatThePeriodCanBear() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, THREE_HOURS + ", in_one_piece = true") + cap(3500));
        home.spot = daily(2, 5, 0.1, 0.3);
        home.house = time -> hour(time) > 2.1 && time / Durations.MINUTE % 15 / 3 == 2 ? 2800 : 300;
        assertRan(home.runTo("2026-06-01T06:00"), 0, "06-01T02:00", "06-01T05:00", 180);
        assertThat(home.starts(0)).isOne();
    }
}
