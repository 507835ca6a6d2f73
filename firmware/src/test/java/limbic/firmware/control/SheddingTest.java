package limbic.firmware.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Arming;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Notice;
import limbic.firmware.alarm.Plant;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.Tariff;
import limbic.firmware.signal.Signals;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A cap of 4,000 W gives a quarter-hour 60,000 watt-minutes. Readings come once a minute, so a load needs room for a
 * minute and a half. Each row is worked out from the inequality in the manual. A digit is a minute: 1 if the first load
 * is cut, 2 if the second is, and 3 for both.
 */
class SheddingTest {
    private final Plant plant = new Plant();
    private final List<Double> draws = new ArrayList<>();
    private Tariff tariff = Tariff.PLAIN;
    private FaultPolicy whenBlind = FaultPolicy.ON;

    private void addLoad(double rating, double draw, int leastCutMinutes, int leastRunMinutes) {
        OutputSpec spec = new OutputSpec(
                "o", 17, true, false, leastCutMinutes * Durations.MINUTE, leastRunMinutes * Durations.MINUTE, rating);
        plant.relays.add(new Relay(spec, plant.cycleMillis));
        draws.add(draw);
    }

    /** A reserve of NaN is learned. */
    private void guard(double reserve) {
        PeakGuardSpec shedding = new PeakGuardSpec(
                "a",
                IntStream.range(0, draws.size()).boxed().toList(),
                List.of(),
                Double.isNaN(reserve) ? OptionalDouble.empty() : OptionalDouble.of(reserve),
                plant.cycleMillis);
        Trigger trigger = new DemandTrigger(
                Plant.POWER, 15 * Durations.MINUTE, Plant.above(4000), tariff, true, DemandTrigger.Registers.NONE);
        plant.watch(new AlarmSpec(
                "a", trigger, 0, 0, false, false, OptionalInt.empty(), whenBlind, Arming.ALWAYS, Notice.USUAL));
        plant.control(shedding);
    }

    /** The meter sees the house and every load that was not cut. */
    private void assertCuts(String house, String expected) {
        List<String> cuts = new ArrayList<>();
        for (double power : Signals.numbers(house)) {
            plant.cycle(0, power + places(false).mapToDouble(draws::get).sum());
            cuts.add(String.valueOf(places(true).map(place -> 1 << place).sum()));
        }
        assertThat(cuts).isEqualTo(Signals.words(expected));
    }

    private IntStream places(boolean cut) {
        return IntStream.range(0, draws.size())
                .filter(place -> plant.relays.get(place).on() == cut);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            it takes what the house leaves   | 1000*15 | 3000 | 0 | 0 | 0*5 1 0 1 0 1 0 1 0 1 0
            it waits for a whole least run   | 1000*15 | 3000 | 2 | 3 | 0*5 1*5 0*5
            that run fits the next period    | 2500*15 | 3400 | 0 | 5 | 0 1*11 0*3
            it does not                      | 2500*15 | 3500 | 0 | 5 | 0 1*14
            the house passes its reserve     | 3000*15 | 1000 | 0 | 0 | 0*3 1*12
            a quiet house gets half the cap  | 500*15  | NaN  | 0 | 0 | 0*10 1 0 1 1 0
            a busier one twice its highest   | 1400*15 | NaN  | 0 | 0 | 0*5 1 0 1 1 0 1 1 0 1 1
            and at most 1.25 times the cap   | 3000*15 | NaN  | 0 | 0 | 0 1*12 0 1
            """)
    void aLoadOf4000WattsRunsWhileThereIsRoom(
            String situation, String house, double reserve, int leastCut, int leastRun, String cuts) {
        addLoad(4000, 4000, leastCut, leastRun);
        guard(reserve);
        assertCuts(house, cuts);
        assertThat(plant.alarm.stands()).isFalse();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            both want to run        | 3000 | 3000 | 1*13 3 1
            the more needed is away | 5000 | 0    | 0*15
            """)
    void theLessNeededLoadGetsWhatTheOtherLeaves(String situation, double rating, double draw, String cuts) {
        addLoad(2000, 2000, 0, 0);
        addLoad(rating, draw, 0, 0);
        guard(2000);
        assertCuts("1000*15", cuts);
    }

    /** From the second minute on, the first load cannot be cut for four more, which leaves no room for the second. */
    @Test
    void aLoadThatCannotBeCutYetIsPaidForByOneThatCan() {
        addLoad(3000, 3000, 0, 5);
        addLoad(1000, 1000, 0, 0);
        guard(500);
        plant.relays.get(0).follow(true, 0);
        assertCuts("0 3000", "0 2");
    }

    @ParameterizedTest
    @CsvSource({"999*15, 0*15", "1000*15, 1*8 0*7"})
    void aLoadThatClearlyDoesNotRunIsNotCut(String house, String cuts) {
        addLoad(4000, 0, 0, 0);
        guard(6000);
        assertCuts(house, cuts);
    }

    @Test
    void aCutLastsUntilItHasShown() {
        plant.cycleMillis = 10_000;
        addLoad(4000, 4000, 0, 0);
        guard(1000);
        assertCuts("9000 0*4", "1*3 0*2");
    }

    @Test
    void theAlarmMeansThatSheddingIsNotEnough() {
        addLoad(4000, 4000, 0, 0);
        guard(1000);
        assertCuts("5000*3", "1*3");
        assertThat(plant.alarm.stands()).isTrue();
        assertThat(plant.description()).endsWith("above 4000 W, with every load shed");
        assertThat(plant.evidence()).endsWith("will end at 5000 W with every load shed");
        assertThat(plant.controllers.get(0).running("real")).map(Part::key).endsWith("reserve\treal\ta\npower\tW\t1.0");
    }

    @Test
    void onlyABilledPeriodIsGuarded() {
        tariff = Plant.secondQuarter();
        addLoad(4000, 4000, 0, 0);
        guard(1000);
        assertCuts("5000*32", "0*15 1*15 0*2");
    }

    @ParameterizedTest
    @CsvSource({"ON, 0, 0 1", "OFF, 5000, 1 0", "HOLD, 5000, 1 1", "HOLD, 0, 0 0"})
    void aFailedSensorLeavesTheLoadsToThePolicy(FaultPolicy policy, int house, String cuts) {
        whenBlind = policy;
        addLoad(4000, 4000, 0, 0);
        guard(1000);
        assertCuts(house + " x", cuts);
    }

    @Test
    void aFailedSensorHoldsNoLoadBeyondTheBilledPeriod() {
        tariff = Plant.secondQuarter();
        whenBlind = FaultPolicy.HOLD;
        addLoad(4000, 4000, 0, 0);
        guard(1000);
        plant.jump(15);
        assertCuts("5000 x*15", "1*15 0");
    }
}
