package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The month's peak, and a cap of 4,000 W that follows it. The zone is an hour ahead of UTC. */
class TariffTest {
    private static final String NOON = "2026-01-05T11:00:00Z";

    private static void assertStandsAt(GuardedHouse house, double peak, double cap) {
        assertThat(house.demand().monthPeak()).as("peak").isCloseTo(peak, within(10.0));
        assertThat(house.demand().cap()).as("cap").isCloseTo(cap, within(10.0));
    }

    private static GuardedHouse nextDayAt(GuardedHouse house, double watts) throws HardwareException {
        return house.restart("23h30m").draw(watts, "15m").draw(0, "15m");
    }

    @Test
    void theCapRisesToAPeakThatIsPaidForButNoFurtherThanItsLimit() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "follow_up_to = 6000");
        assertStandsAt(house.draw(3000, "15m").draw(0, "15m"), 3000, 4000);
        assertStandsAt(nextDayAt(house, 5000), 5000, 5000);
        assertThat(house.rig.count("cap raised")).isOne();
        assertStandsAt(nextDayAt(house, 4900), 5000, 5000);
        assertThat(house.rig.count("cap raised")).isOne();
        assertStandsAt(nextDayAt(house, 9000), 9000, 6000);
    }

    @Test
    void aGuardUsesThePeakThatIsPaidForAndDoesNotPushItUp() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "shed = ['car'], reserve = 3000, follow_up_to = 9000");
        house.draw(5000, "15m").draw(3000, "6h");
        assertThat(house.means().stream().skip(1))
                .allMatch(mean -> mean > 4900 && mean <= house.means().get(0));
    }

    @Test
    void aFloorIsBilledAndMayBeUsed() throws HardwareException {
        assertStandsAt(new GuardedHouse(NOON, "floor = 4500, follow_up_to = 6000").draw(1000, "20m"), 4500, 4500);
    }

    @Test
    void theTopThreeAreOnDifferentDaysAndTheThirdIsPaidFor() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "peaks = 3, follow_up_to = 12000");
        assertStandsAt(house.draw(9000, "15m").draw(8000, "15m"), 9000, 9000);
        assertStandsAt(nextDayAt(house, 3000), 6000, 4000);
        assertStandsAt(nextDayAt(house, 6000), 6000, 6000);
        assertStandsAt(nextDayAt(house, 4500), 6500, 4500);
        assertStandsAt(nextDayAt(house, 1000), 6500, 4500);
    }

    @Test
    void outsideItsScheduleNothingIsBilledShedOrRaised() throws HardwareException {
        GuardedHouse house = new GuardedHouse("2026-01-05T05:30:00Z", "shed = ['car'], during = 'day'");
        house.draw(6000, "29m");
        assertThat(house.rig.log).isEmpty();
        assertThat(house.demand().cap()).isInfinite();
        assertThat(house.demand().monthPeak()).isZero();
        house.draw(6000, "16m1s");
        assertThat(house.isCut(GuardedHouse.CAR)).isTrue();
        assertStandsAt(house, 6000, 4000);
    }

    @Test
    void theMonthTurnsAtLocalMidnightAndTheCapFallsBack() throws HardwareException {
        GuardedHouse house = new GuardedHouse("2026-01-31T22:30:00Z", "follow_up_to = 9000");
        assertStandsAt(house.draw(7000, "15m").draw(1000, "14m59s"), 7000, 7000);
        assertStandsAt(house.draw(1000, "15m2s"), 1000, 4000);
    }

    @Test
    void aBoardThatIsOffAcrossTheTurnStartsTheMonthAnew() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "follow_up_to = 9000").draw(7000, "15m");
        assertStandsAt(house.restart("31d").draw(0, "1m"), 0, 4000);
    }

    @ParameterizedTest
    @ValueSource(ints = {-10, 40})
    void aMomentInAnotherMonthLosesNoPeak(int days) throws HardwareException {
        GuardedHouse house =
                new GuardedHouse(NOON, "follow_up_to = 9000").draw(7000, "15m").draw(0, "5m");
        house.rig.clock.jumpWallClock(days * Durations.DAY);
        house.draw(0, "10s").rig.clock.jumpWallClock(-days * Durations.DAY);
        assertStandsAt(house.draw(0, "1m"), 7000, 7000);
    }

    @Test
    void withoutADateTheCapIsTheConfiguredOneAndThePeakIsKeptForLater() throws HardwareException {
        GuardedHouse house = new GuardedHouse(NOON, "follow_up_to = 9000").draw(7000, "15m");
        house.restart("1m").rig.clock.jumpWallClock(-20_000 * Durations.DAY);
        house.draw(8000, "30m").draw(0, "15m");
        assertThat(house.demand().cap()).isEqualTo(4000);
        assertThat(house.demand().monthPeak()).isNaN();
        house.rig.clock.jumpWallClock(20_000 * Durations.DAY);
        assertStandsAt(house.draw(0, "1m"), 7000, 7000);
    }

    /** The meter has counted 3,000 W of the period's mean in 10 minutes that the board did not see. */
    @Test
    void theMetersOwnRegistersKnowWhatCameBeforeTheStart() throws HardwareException {
        GuardedHouse house = new GuardedHouse(
                "2026-01-05T11:10:00Z", "meter_mean = 'mean', meter_peak = 'peak', follow_up_to = 9000");
        house.rig.signals[1] = time -> 3000;
        house.rig.signals[2] = time -> 5200;
        house.draw(600, "35s");
        assertThat(house.demand().projected()).isCloseTo(3200, within(2.0));
        assertStandsAt(house, 5200, 5200);
    }

    @Test
    void aMeterThatStillShowsLastMonthsPeakIsNotFollowed() throws HardwareException {
        GuardedHouse house = new GuardedHouse("2026-01-31T22:50:00Z", "meter_peak = 'peak', follow_up_to = 9000");
        house.rig.signals[2] = time -> 8000;
        assertStandsAt(house.draw(0, "9m"), 8000, 8000);
        assertStandsAt(house.draw(0, "2m"), 0, 4000);
    }
}
