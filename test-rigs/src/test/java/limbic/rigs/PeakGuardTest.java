package limbic.rigs;

import static limbic.rigs.GuardedHouse.BOILER;
import static limbic.rigs.GuardedHouse.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The car draws 3,000 W. The boiler draws 2,000 W, runs for at least 3 minutes, and rests for at least 2. */
class PeakGuardTest {
    private static final String NOON = "2026-01-05T11:00:00Z";

    private static long secondOf(String switching) {
        return Long.parseLong(switching.split(" ")[0]);
    }

    /** 5,000 t + 2,500 (900 − t) + 3,000 × 6 passes 4,000 × 900 after t = 532.8. */
    @Test
    void aLoadRunsUntilOnlyTheReserveIsLeftAndGetsWhatTheHouseDidNotUse() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car'], reserve = 2500").draw(2000, "15m");
        assertThat(house.switchings.get(0)).isEqualTo("533 17 cut");
        assertThat(house.means().get(0)).isBetween(3930.0, 4000.0);
        assertThat(house.rig.count("raised")).isZero();
    }

    @Test
    void theLeastNeededGoesFirstAndComesBackLast() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car', 'boiler'], reserve = 500");
        house.draw(500, "3m").draw(2500, "1m").draw(6000, "2m");
        assertThat(house.isCut(CAR)).isTrue();
        assertThat(house.isCut(BOILER)).isTrue();
        house.draw(0, "539s");
        assertThat(house.switchings)
                .map(text -> text.substring(text.indexOf(" ") + 1))
                .startsWith("17 cut", "27 cut", "27 runs", "17 runs");
    }

    @Test
    void aCutLastsHalfAMinuteEvenWithoutALeastTime() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car'], reserve = 500");
        List<String> switchings = house.draw(2500, "10m").draw(0, "20m").draw(2500, "30m").switchings;
        assertThat(switchings).hasSizeGreaterThan(5);
        for (int s = 1; s < switchings.size(); s += 2) {
            assertThat(secondOf(switchings.get(s)) - secondOf(switchings.get(s - 1)))
                    .isGreaterThanOrEqualTo(30);
        }
    }

    @Test
    void aHouseThatKeepsWithinTheReserveNeverPassesTheCapNorCutsALeastTimeShort() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car', 'boiler'], reserve = 3500");
        Random random = new Random(1);
        for (int change = 0; change < 600; change++) {
            house.draw(random.nextBoolean() ? 3500 : random.nextInt(3500), 1 + random.nextInt(300) + "s");
        }
        assertThat(house.means()).hasSizeGreaterThan(90).allMatch(mean -> mean <= 4000);
        List<String> boiler =
                house.switchings.stream().filter(text -> text.contains(" 27 ")).toList();
        assertThat(boiler).hasSizeGreaterThan(50);
        for (int s = 1; s < boiler.size(); s++) {
            assertThat(secondOf(boiler.get(s)) - secondOf(boiler.get(s - 1)))
                    .isGreaterThanOrEqualTo(boiler.get(s).endsWith("runs") ? 120 : 180);
        }
    }

    /** Twice the recent 2,400 W is more than the cap, so the car waits for room that the house has left unused. */
    @Test
    void aLearnedReserveGrowsWhenTheHouseHasBeenBusyAndShrinksAfterHalfAnHour() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car']").draw(300, "15m1s");
        assertThat(house.isCut(CAR)).isFalse();
        assertThat(house.draw(2400, "5m").draw(300, "10m").isCut(CAR)).isTrue();
        assertThat(house.draw(300, "30m").isCut(CAR)).isFalse();
    }

    @Test
    void itsAlarmMeansThatSheddingIsNotEnough() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car']").draw(3500, "15m");
        assertThat(house.rig.count("raised")).isZero();
        assertThat(house.draw(4500, "2m").rig.log)
                .anyMatch(line -> line.matches("alarm cap raised.* with every load shed.*"));
    }

    @ParameterizedTest
    @CsvSource({"on, 500, true", "off, 6000, false", "hold, 500, false", "hold, 3900, true", "off, 3900, false"})
    void aFailedSensorCutsSparesOrHoldsTheLoads(String policy, double watts, boolean cut) throws HardwareException {
        GuardedHouse house =
                new GuardedHouse(NOON, "shed = ['car'], reserve = 3900, on_sensor_fault = '" + policy + "'");
        house.draw(watts, "5m").rig.harness.connect(0, false);
        assertThat(house.draw(watts, "20m").isCut(CAR)).isEqualTo(cut);
        assertThat(house.demand().projected()).isNaN();
        assertThat(house.demand().headroom()).isNaN();
    }

    @Test
    void shelvingLetsTheLoadsRun() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car']").draw(6000, "1m");
        long nanos = house.rig.clock.nanos();
        house.rig.alarm().shelve(nanos, nanos + 60_000_000_000L);
        assertThat(house.draw(6000, "59s").isCut(CAR)).isFalse();
        assertThat(house.draw(6000, "3s").isCut(CAR)).isTrue();
    }

    @Test
    void aRestartKeepsThePeriodsEnergy() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car'], reserve = 2500").draw(2000, "8m");
        house.restart("0s").draw(2000, "7m");
        assertThat(secondOf(house.switchings.get(0))).isCloseTo(533, within(1L));
        assertThat(house.means().get(0)).isLessThanOrEqualTo(4000);
    }

    /** The stop lets the boiler run, and then it runs for its 3 minutes, whatever the guard wants. */
    @ParameterizedTest
    @CsvSource({"0s, 180", "100s, 80", "10m, 0"})
    void aStopCountsAsASwitchingAndItsLeastTimeRunsOnWhileTheBoardIsOff(String off, long runsForSeconds)
            throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['boiler']").draw(9000, "4m");
        house.restart(off);
        assertThat(house.isCut(BOILER)).isFalse();
        long seconds = 0;
        while (!house.draw(9000, "1s").isCut(BOILER) && seconds < 900) {
            seconds++;
        }
        assertThat(seconds).isCloseTo(runsForSeconds, within(1L));
    }

    /** The meter's period is the clock's new one, and what was used just before the jump is part of it. */
    @Test
    void afterTheClockIsSetTheGuardSteersTheNewPeriod() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car'], reserve = 2500").draw(2000, "5m");
        house.rig.clock.jumpWallClock(Durations.HOUR);
        house.draw(2000, "10m");
        assertThat(secondOf(house.switchings.get(0))).isCloseTo(533, within(1L));
    }

    /** The clock goes from minute 10 back to minute 3: (9,000 × 4 + 300 × 11) / 15. */
    @Test
    void aClockThatIsSetBackInventsNoPeak() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "follow_up_to = 9000").draw(9000, "10m");
        house.rig.clock.jumpWallClock(-7 * Durations.MINUTE);
        assertThat(house.draw(9000, "1m").draw(300, "10m").demand().projected()).isCloseTo(2620, within(15.0));
    }

    /** Nothing is plugged in, and the reserve alone is more than the cap. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -3000 | reserve = 6000
            300   | reserve = 6000
            900   | reserve = 2000
            """)
    void loadsThatDrawNothingAreNotSwitched(double watts, String reserve) throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car', 'boiler'], " + reserve);
        house.rig.set(watts, 0, 0);
        assertThat(house.draw(0, "1h").switchings).isEmpty();
        house.rig.set(9000, 0, 0);
        assertThat(house.draw(0, "2s").isCut(CAR)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29T00:00:00Z", "2026-10-25T00:00:00Z"})
    void summerTimeChangesNoPeriod(String start) throws HardwareException {
        GuardedHouse house = new GuardedHouse(start, "shed = ['car'], reserve = 2500").draw(2000, "3h");
        assertThat(house.means()).hasSize(12).allMatch(mean -> mean > 3930 && mean <= 4000);
    }

    /** After 5 minutes at 1,000 W, the other 10 may have 5,500 W. */
    @Test
    void theHeadroomIsWhatAChargerMayAddUntilThePeriodEnds() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "deadband = 0").draw(1000, "5m1s");
        assertThat(house.demand().headroom()).isCloseTo(4500, within(2.0));
        assertThat(house.demand().projected()).isCloseTo(1000, within(1.0));
        for (int second = 0; second < 2700; second += 10) {
            house.draw(Math.max(0, house.watts + house.demand().headroom()), "10s");
        }
        assertThat(house.means().subList(0, 3)).allMatch(mean -> mean > 3950 && mean < 4001);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            shed = ['cra']                      | did you mean 'car'?
            shed = ['car', 'car']               | names the same output twice
            reserve = 2000                      | reserve needs shed
            follow_up_to = 3000                 | make it more than above
            peaks = 3, meter_peak = 'peak'      | a meter's peak is the highest period at any time
            meter_mean = 'power'                | must be another sensor
            during = 'night'                    | schedule
            """)
    void keysThatCannotWorkAreRefused(String keys, String message) {
        assertThatThrownBy(() -> new GuardedHouse(NOON, keys)).hasMessageContaining(message);
    }
}
