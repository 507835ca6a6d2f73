package limbic.rigs;

import static limbic.rigs.PlannedHouse.daily;
import static limbic.rigs.PlannedHouse.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.api.PlanView;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.hal.HardwareException;
import limbic.hal.device.RemoteSwitch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads run when they should, as their pins show. */
class LoadsTest {
    static final String MARKET = "tariff = { meter = 'grid', import = 'spot', export = 0.05 }\n";
    static final String FIXED = "tariff = { meter = 'grid', import = 0.3, export = 0.05 }\n";
    static final String THREE_HOURS = "needs = '3h', by = '00:00'";
    static final String JUNE = "2026-06-01T00:00";

    static String load(int place, String keys) {
        return "load.l%d = { output = 'o%d', power = 2000, %s }\noutput.o%d.pin = %d\n"
                .formatted(place, place, keys, place, PlannedHouse.FIRST_PIN + place);
    }

    private static PlannedHouse cheapFromTwoToFive(String keys) throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, keys));
        home.spot = daily(2, 5, -0.02, 0.3);
        return home;
    }

    static void assertRan(PlannedHouse home, int load, String from, String until, double minutes) {
        assertThat(home.minutesOn(load, "2026-" + from, "2026-" + until))
                .as("from %s until %s", from, until)
                .isCloseTo(minutes, within(2.0));
    }

    @Test
    void itTakesTheCheapestHoursAndSaysWhenTheyCome() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T01:00");
        assertThat(home.now().plans[0].why()).isEqualTo("waits for cheap power at 02:00");
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T02:00", "06-01T05:00", 180);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 180);
    }

    @Test
    void itWaitsForTheSunThatItHasLearnedAndLeavesACloudOut() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, THREE_HOURS));
        home.spot = daily(2, 5, 0.2, 0.3);
        home.house = daily(11.5, 16, -2500, 300);
        assertThat(home.runTo("2026-06-09T06:00").now().plans[0].why()).startsWith("waits for the sun at 1");
        home.runTo("2026-06-09T12:30").house = time -> 300;
        home.runTo("2026-06-09T13:00").house = daily(11.5, 16, -2500, 300);
        home.runTo("2026-06-10T00:00");
        assertRan(home, 0, "06-09T11:30", "06-09T16:00", 180);
        assertRan(home, 0, "06-09T12:33", "06-09T13:00", 0);
    }

    @Test
    void twoLoadsDoNotCountOneSurplusTwiceAndTheHigherPriorityHasIt() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse(JUNE, FIXED + load(0, "surplus = 0.1") + load(1, "surplus = 0.1, priority = 1"));
        home.house = daily(11, 15, -3000, 300);
        home.runTo("2026-06-02T00:00");
        assertThat(home.minutesOn(1, JUNE, "2026-06-02T00:00")).isBetween(235.0, 242.0);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 0);
    }

    @Test
    void surplusThatSellsForMoreIsLeft() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, FIXED + load(0, "surplus = 0.04"));
        home.house = daily(11, 15, -3000, 300);
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:00", "06-02T00:00", 0);
    }

    /** The battery takes all that the panels give, and gives all that the house takes. */
    @Test
    void aBatteryNeitherHidesTheSurplusNorPassesForIt() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse(JUNE, "W", FIXED.replace(" }", ", battery = 'extra' }") + load(0, "surplus = 0.1"));
        home.drawn = time -> 0;
        home.house = time -> -20;
        home.extra = time -> daily(11, 15, -3000, 300).at(time) + (home.isOn(0) ? 2000 : 0);
        home.runTo("2026-06-02T00:00");
        assertThat(home.minutesOn(0, "2026-06-01T11:00", "2026-06-01T15:00")).isGreaterThan(235);
        assertRan(home, 0, "06-01T15:03", "06-02T00:00", 0);
    }

    @Test
    void anOpenThermostatAtNightIsNotTakenForSunshine() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS + ", surplus = 0.1");
        home.drawn = time -> 0;
        assertThat(home.runTo("2026-06-01T04:00").value("house_net")).isCloseTo(300, within(2.0));
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:00", "06-02T00:00", 180);
    }

    @Test
    void itsOwnSensorSaysWhatToTakeOffTheMeter() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, "W", MARKET + load(0, THREE_HOURS + ", draws = 'extra'"));
        home.spot = daily(2, 5, 0.1, 0.3);
        home.drawn = time -> 1200;
        home.extra = time -> home.isOn(0) ? 1200 : 0;
        assertThat(home.runTo("2026-06-01T04:00").value("house_net")).isCloseTo(300, within(3.0));
    }

    @Test
    void itKeepsToItsHours() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse("2026-06-01T07:00", MARKET + load(0, "needs = '3h', by = '07:00', during = 'night'"));
        home.spot = daily(11, 15, 0.01, 0.3);
        assertRan(home.runTo("2026-06-02T07:00"), 0, "06-01T22:00", "06-02T06:00", 180);
        assertRan(home, 0, "06-01T07:00", "06-02T07:00", 180);
    }

    @Test
    void inOnePieceItTakesTheCheapestStretchAndNotTheCheapestHours() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, "needs = '2h', by = '00:00', in_one_piece = true"));
        home.spot = time -> Math.min(
                Math.min(daily(2, 3, 0, 0.4).at(time), daily(7, 8, 0, 0.4).at(time)),
                daily(13, 15, 0.1, 0.4).at(time));
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T13:00", "06-01T15:00", 120);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 120);
    }

    @Test
    void itStopsAtItsLimitAndRunsAtOnceBelowItsMinimum() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS + ", sensor = 'extra', until = 60, minimum = 40");
        home.extra =
                time -> hour(time) < 3 ? 50 : hour(time) < 6 ? 61 : hour(time) >= 18 && hour(time) < 18.5 ? 35 : 50;
        home.runTo("2026-06-02T00:00");
        assertRan(home, 0, "06-01T00:00", "06-01T18:00", 60);
        assertRan(home, 0, "06-01T18:00", "06-01T18:30", 30);
        assertRan(home, 0, "06-01T18:31", "06-02T00:00", 0);
    }

    @Test
    void aSensorThatIsStuckLowDoesNotKeepItOnForGood() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS + ", sensor = 'extra', minimum = 40");
        home.extra = time -> 20;
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:00", "06-02T00:00", 8 * 60);
    }

    /** A car asks for 4 kWh at 01:00, and its sensor then says nothing new. */
    @Test
    void aSensorMaySayWhatIsNeeded() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, "kWh", MARKET + load(0, "needs = 'extra', by = '07:00'"));
        home.spot = daily(2, 5, 0.1, 0.3);
        home.extra = time -> hour(time) < 1 ? 0 : 4;
        assertRan(home.runTo("2026-06-01T07:00"), 0, "06-01T02:00", "06-01T05:00", 120);
        assertRan(home, 0, "06-01T00:00", "06-01T07:00", 120);
    }

    @Test
    void withoutPricesItStartsAsLateAsItMayAndSaysSo() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, MARKET + load(0, THREE_HOURS)).runTo("2026-06-01T12:00");
        assertThat(home.now().plans[0].detail()).endsWith("latest start, because there are no prices.");
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T20:30", "06-02T00:00", 180);
    }

    @ParameterizedTest
    @ValueSource(strings = {"there are no prices", "the meter gives no reading", "the date is not known"})
    void afterAFailureItKeepsYesterdaysHours(String lack) throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T20:00");
        home.spot = lack.contains("prices") ? time -> Double.NaN : home.spot;
        home.harness.connect(0, !lack.contains("meter"));
        home.firmware.believeDate(!lack.contains("date"));
        assertThat(home.runTo("2026-06-03T00:00").now().plans[0].detail()).contains(lack);
        assertRan(home, 0, "06-02T02:00", "06-02T05:00", 180);
        assertRan(home, 0, "06-02T00:00", "06-03T00:00", 180);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void timeAlreadyRunOutlastsAStop(boolean orderly) throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T04:00");
        home.stop(orderly);
        home.runTo("2026-06-01T04:10").start();
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:00", "06-02T00:00", 180);
    }

    @ParameterizedTest
    @CsvSource({"03-28, 03-29, 03-30", "10-24, 10-25, 10-26"})
    void aDayOf23Or25HoursHasItsNeedOnce(String before, String day, String after) throws HardwareException {
        PlannedHouse home = new PlannedHouse(
                "2026-" + before + "T12:00",
                MARKET + load(0, "needs = '3h', by = '12:00'") + load(1, "needs = '1h', by = '02:30'"));
        home.runTo("2026-" + after + "T12:00");
        assertRan(home, 0, before + "T12:00", day + "T12:00", 180);
        assertRan(home, 0, day + "T12:00", after + "T12:00", 180);
        assertRan(home, 1, before + "T12:00", after + "T02:30", 120);
    }

    @Test
    void aBoostRunsItAtOnceCountsTowardsItsNeedAndOutlastsARestart() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T00:30");
        home.operator().boost("l0", Durations.HOUR);
        home.runTo("2026-06-01T01:00").stop(false);
        home.start();
        assertRan(home.runTo("2026-06-02T00:00"), 0, "06-01T00:30", "06-01T02:00", 60);
        assertRan(home, 0, "06-01T00:00", "06-02T00:00", 180);
    }

    @Test
    void aSkippedDayIsOnlyThatDay() throws HardwareException {
        PlannedHouse home = cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T00:30");
        home.operator().skip("l0");
        assertRan(home.runTo("2026-06-03T00:00"), 0, "06-01T00:00", "06-02T00:00", 0);
        assertRan(home, 0, "06-02T02:00", "06-02T05:00", 180);
    }

    /** It is plugged in at 04:00. */
    @Test
    void aCarThatHasDrawnNothingIsNotCharged() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse(JUNE, "W", MARKET + load(0, "needs = 'left', by = '07:00', draws = 'extra'") + """
                sensor.left = { plus = ["extra"], scale = 1e-9, offset = 4, unit = "kWh" }
                """);
        home.spot = daily(1, 3, 0.1, 0.3);
        home.drawn = daily(0, 4, 0, 2000);
        home.extra = time -> home.isOn(0) ? home.drawn.at(time) : 0;
        assertRan(home.runTo("2026-06-01T07:00"), 0, "06-01T04:00", "06-01T07:00", 120);
    }

    @ParameterizedTest
    @CsvSource({"4, false, 0", "4, true, 120", "90, true, 1200", "200, true, 0"})
    void aSensorsNeedIsRenewedOnlyWhileItWorksAndNeverFillsADay(double kilowattHours, boolean works, int nextDay)
            throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, "kWh", FIXED + load(0, "needs = 'extra', by = '00:00'"));
        home.extra = time -> kilowattHours;
        home.runTo("2026-06-01T01:00").harness.connect(1, works);
        assertRan(home.runTo("2026-06-03T00:00"), 0, "06-02T00:00", "06-03T00:00", nextDay);
    }

    @Test
    void aPlugThatNeverConfirmsIsTriedForLongerButNotForGood() throws HardwareException {
        PlannedHouse home = new PlannedHouse(JUNE, FIXED + load(0, THREE_HOURS).replace("pin = 16", "topic = 'plug'"));
        RemoteSwitch plug = home.firmware.pipeline().relays().get(0).remote();
        plug.connect();
        assertThat(home.runTo("2026-06-01T07:00").now().plans[0].why()).contains("has not confirmed");
        home.runTo("2026-06-01T09:00");
        assertThat(plug.wanted()).isFalse();
    }

    @Test
    void aFirstStartHasMissedNothingAndSaysWhatItWaitsFor() throws HardwareException {
        PlanView plan =
                cheapFromTwoToFive(THREE_HOURS).runTo("2026-06-01T00:01").now().plans[0];
        assertThat(plan.why()).isEqualTo("waits a moment, since there is no forecast yet");
        assertThat(plan.detail()).isEqualTo("It has not run in this day, and needs 3h by midnight.");
    }

    @Test
    void aNeedThatCouldNotBeMetIsSaid() throws HardwareException {
        PlannedHouse home =
                new PlannedHouse("2026-06-01T23:00", FIXED + load(0, THREE_HOURS)).runTo("2026-06-02T00:10");
        assertThat(home.now().plans[0].detail()).containsPattern("Its last day ended 2h(1m)? short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            power = 2000 | power = 2 | so this is 2 W
            , by = '00:00' | "" | needs 'by'
            '3h' | 'extra' | with the unit h, min, s, Wh or kWh
            power = 2000 | power = 2000, draws = 'grid' | not the meter
            '3h' | '25h' | needs must be from 1m to 1d
            meter = 'grid' | meter = 'extra' | must give a power
            import = 'spot' | import = 'sport' | 'spot'?
            import = 'spot' | import = { night = 0.2 } | needs 'otherwise'
            o0.pin = 16 | o0 = { pin = 16, load = 2000 } | cuts a load while it is on
            """)
    void aWrongTableIsRefusedWithItsCause(String right, String wrong, String cause) {
        assertThatThrownBy(() -> new PlannedHouse(JUNE, (MARKET + load(0, THREE_HOURS)).replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
