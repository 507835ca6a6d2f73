package limbic.firmware.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.alarm.Plant;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.meter.Counting;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings come once a minute from the start of a quarter-hour on, and each stands for the minute before it. */
class DemandTriggerTest {
    private static final DemandTrigger CAP = new DemandTrigger(
            Plant.POWER, 15 * Durations.MINUTE, Plant.above(3000), Tariff.PLAIN, false, DemandTrigger.Registers.NONE);

    private final Plant plant = new Plant().watch(CAP);

    private static void assertProjects(Plant plant, String readings, double watts) {
        plant.run(readings);
        assertThat(plant.finding().value()).isCloseTo(watts, within(1e-6));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the first reading       | 3000                  | 3000 | CLEAR | -1
            a load comes on         | 1000*3 4000           | 3600 | WAITING | 720000
            and is borne out        | 1000*3 4000*2         | 3600 | MET   | 660000
            too late to matter      | 1500*13 8000*2        | 2800 | CLEAR | -1
            the harm is done        | 6000*11 0             | 4000 | MET   | 240000
            export cancels nothing  | -9000*6 3000          | 2000 | CLEAR | -1
            a new period            | 9000*15 1500*3 0      | 200  | CLEAR | -1
            minutes that are unseen | 3000*4 x*6 0          | 1800 | CLEAR | -1
            a gap after a step      | 0*4 6000 x*2 6000     | 4800 | MET   | 480000
            one absurd reading      | 1500*3 9e5 1500       | 1500 | CLEAR | -1
            one that is in doubt    | 1500*3 9e5            | 1500 | WAITING | -1
            one that lasts          | 0 45000*3             | 45000 | MET  | 720000
            a failed sensor         | 3000 x                | NaN  | BLIND | -1
            """)
    void theMeanIsProjectedFromWhatWasUsedAndThePresentLoad(
            String situation, String readings, double watts, Verdict verdict, long leadMillis) {
        assertProjects(plant, readings, watts);
        assertThat(plant.alarm.verdict()).isEqualTo(verdict);
        assertThat(plant.finding().leadMillis()).isEqualTo(leadMillis);
    }

    /** The load moves a fifth of the way in 3 s, to 1,200 W: (6,000 × 3 + 1,200 × 882) / 900. */
    @Test
    void aMotorsStartIsSmoothedOverASixtiethOfThePeriod() {
        plant.cycleMillis = 3000;
        assertProjects(plant, "0*6 6000", 1196);
        assertThat(plant.description()).isEqualTo("the mean of power over this 15m will end above 3000 W");
        assertThat(plant.evidence()).isEqualTo("the period's mean of power will end at 1196 W");
    }

    @ParameterizedTest
    @CsvSource({"5, WAITING", "6, MET"})
    void afterAStartALoadIsWatchedForFifteenSeconds(int readings, Verdict verdict) {
        plant.cycleMillis = 3000;
        plant.run("9000*" + readings);
        assertThat(plant.alarm.verdict()).isEqualTo(verdict);
    }

    /** The totals are in watt-minutes. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a gap loses nothing        | 0  | 9e6 9001500 x x 9010500 9010500       | 700
            nor does a glitch          | 0  | 9e6 9001500 0 0 9010500 9010500       | 700
            a gap across the start     | 12 | 9e6 9001500 x x x 9013500 9013500     | 400
            a glitch across the start  | 12 | 9e6 9001500 0 0 0 9013500 9013500     | 400
            """)
    void aCounterGivesThePeriodItsShareOfWhatWasCounted(
            String situation, int firstMinute, String totals, double watts) {
        Plant metered = new Plant(Counting.recorded(Durations.MINUTE, false)).watch(CAP);
        assertProjects(metered.jump(firstMinute), totals, watts);
    }

    @Test
    void aRestartWithinThePeriodKeepsItsEnergy() {
        plant.run("6000*6");
        // Five minutes at 6,000 W and one at nothing were seen, and the one that was not has the last known load.
        assertProjects(plant.restarted(), "0 0", 6000.0 * 6 / 15);
        assertThat(plant.parts())
                .map(Part::key)
                .contains(
                        "alarm\treal\ta",
                        "demand\treal\ta\t900000\npower\tW\t1.0",
                        "peaks\treal\ta\t900000\npower\tW\t1.0");
    }

    /** The totals are in watt-minutes. The load was 1,500 W before and after, and 9,000 W for two minutes between. */
    @ParameterizedTest
    @CsvSource({"9024000, 2500", "8000000, 1500"})
    void whatWasUsedWhileTheBoardWasOffComesFromTheTotalUnlessThatWasReset(double total, double watts) {
        Counting counting = Counting.recorded(Durations.MINUTE, false);
        Plant before = new Plant(counting).watch(CAP);
        before.run("9e6 9001500 9003000");
        Plant after = new Plant(counting).watch(CAP);
        after.epochMillis += 6 * Durations.MINUTE;
        after.restoreFrom(before);
        assertProjects(after, total + " " + (total + 1500), watts);
    }

    /** 22 kW in place of 3 kW uses a hundredth of the cap's 45 kW·min in under 2 s. */
    @Test
    void itAsksToBeSavedWhenTheLastSavedLoadNoLongerExplainsTheEnergy() {
        plant.cycleMillis = 1000;
        plant.run("3000*60");
        plant.alarm.condition().takeUnsavedChange();
        plant.run("3000*300");
        assertThat(plant.alarm.condition().takeUnsavedChange()).isFalse();
        plant.run("22000*3");
        assertThat(plant.alarm.condition().takeUnsavedChange()).isTrue();
    }

    @Test
    void aRestartInALaterPeriodKeepsNeitherEnergyNorLoad() {
        plant.run("6000*6");
        assertProjects(plant.restarted().jump(15), "1000", 1000);
    }

    @Test
    void aBoardThatStartsIn1970FindsItsPeriodWhenTheClockIsSet() {
        plant.run("6000*6");
        Plant next = plant.restarted();
        next.epochMillis -= Plant.MIDNIGHT;
        next.run("1500*3");
        // Five minutes at 6,000 W, two at 1,500 W and one at nothing were seen. The ninth has the last known load.
        assertProjects(next.jump(Plant.MIDNIGHT / Durations.MINUTE), "0", 39_000.0 / 15);
    }

    @Test
    void aSecondRestartBeforeTheClockIsSetStillKeepsThePeriod() {
        plant.run("6000*6");
        Plant next = plant.restarted().jump(-1500);
        next.run("0");
        assertProjects(next.restarted().jump(1500), "0", 6000.0 * 7 / 15);
    }

    @Test
    void aPeriodIsNotResumedAtATimeBeforeItWasLeft() {
        plant.run("6000*11");
        plant.jump(-18).run("0*5");
        // The restart falls in the second minute of the period whose eleventh had been reached.
        assertProjects(plant.restarted().jump(3), "0", 0);
    }

    @Test
    void onlyTheRoomThatAResumedPeriodHasLeftIsFilled() {
        plant.run("6000*6");
        Plant next = plant.restarted().jump(1500);
        next.run("1500*4");
        // The clock comes back to minute 8, so two minutes at 1,500 W fit before the last.
        assertProjects(next.jump(-1502), "0", 33_000.0 / 15);
    }

    @ParameterizedTest
    @CsvSource({"12, 800", "9, 0"})
    void whatWasUsedJustBeforeAJumpCountsAsFarAsItFitsTheNewPeriod(int minutes, double watts) {
        plant.run("6000*6");
        assertProjects(plant.jump(minutes), "0 0", watts);
    }
}
