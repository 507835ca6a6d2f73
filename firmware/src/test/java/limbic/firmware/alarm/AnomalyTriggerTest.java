package limbic.firmware.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;

class AnomalyTriggerTest {
    private final Random random = new Random(1);

    private double noisy(double value) {
        return value + 20 * (random.nextDouble() - 0.5);
    }

    /** The sensors are listed against their order, so that a place in the list is not one on the board. */
    private Plant learned() {
        Plant plant = new Plant()
                .watch(new AnomalyTrigger(List.of(Plant.POWER, 0), 100, Durations.MINUTE, 1, false, Optional.empty()));
        for (int sample = 1; sample <= 100; sample++) {
            assertThat(plant.cycle(noisy(20), noisy(500))).isEqualTo(sample < 100 ? Verdict.LEARNING : Verdict.CLEAR);
        }
        return plant;
    }

    /** It has seen five days of 400 W with a peak of 600 W at noon, and it is midnight. */
    private Plant knowingTheDay() {
        Plant plant = new Plant()
                .watch(new AnomalyTrigger(List.of(Plant.POWER), 288, 5 * Durations.MINUTE, 1, true, Optional.empty()));
        plant.cycleMillis = 5 * Durations.MINUTE;
        for (int sample = 0; sample < 5 * 288; sample++) {
            plant.cycle(0, noisy(Math.max(400, 600 - 100 * Math.abs(sample % 288 / 12.0 - 12))));
        }
        assertThat(plant.alarm.state()).isEqualTo(AlarmState.NORMAL);
        return plant;
    }

    @Test
    void theSensorThatDepartsIsBlamed() {
        Plant plant = learned();
        assertThat(plant.cycle(20, 900)).isEqualTo(Verdict.MET);
        assertThat(plant.finding().value()).isGreaterThan(1);
        assertThat(plant.evidence()).matches("power is \\d+ W, where [\\d.]+ W is usual \\(score [\\d.]+\\)");
        assertThat(plant.cycle(20, 500)).isEqualTo(Verdict.CLEAR);
    }

    @Test
    void aFailedSensorIsNamedBeforeOneThatIsOnlyWaiting() {
        Plant plant = learned().restarted();
        assertThat(plant.cycle(Double.NaN, Double.NaN)).isEqualTo(Verdict.WAITING);
        assertThat(plant.finding().sensor()).isEqualTo(Plant.POWER);
        plant = learned().restarted();
        assertThat(plant.cycle(2e6, Double.NaN)).isEqualTo(Verdict.BLIND);
        assertThat(plant.finding().sensor()).isZero();
    }

    @Test
    void anAnomalyEndsOnlyWhileItsOwnSensorIsSeenEvenAfterARestart() {
        Plant earlier = learned();
        earlier.cycle(400, 500);
        Plant plant = earlier.restarted();
        assertThat(plant.cycle(2e6, 500)).isEqualTo(Verdict.BLIND);
        assertThat(plant.alarm.stands()).isTrue();
        assertThat(plant.cycle(20, 2e6)).isEqualTo(Verdict.CLEAR);
    }

    @Test
    void aFurtherFaultOutlastsTheDelayAndAsksToBeAcknowledgedAnew() {
        Plant earlier = learned();
        Plant plant = new Plant()
                .watch(new AlarmSpec(
                        "a",
                        earlier.alarm.spec().trigger(),
                        Durations.MINUTE,
                        0,
                        false,
                        false,
                        OptionalInt.empty(),
                        FaultPolicy.ON,
                        Arming.ALWAYS,
                        Notice.USUAL));
        plant.restoreFrom(earlier);
        plant.cycle(20, 900);
        plant.cycle(20, 900);
        plant.alarm.acknowledge();
        List<AlarmState> states = new ArrayList<>();
        for (double spare : new double[] {20, 21, 400, 401}) {
            plant.cycle(spare, noisy(900));
            states.add(plant.alarm.state());
        }
        assertThat(states.lastIndexOf(AlarmState.ACKNOWLEDGED)).isEqualTo(2);
        assertThat(plant.alarm.state()).isEqualTo(AlarmState.UNACKNOWLEDGED);
        plant.alarm.acknowledge();
        plant.cycle(400, 900);
        assertThat(plant.alarm.state()).isEqualTo(AlarmState.ACKNOWLEDGED);
        assertThat(plant.alarm.announcements()).isEqualTo(2);
    }

    @Test
    void anAcceptedAnomalyIsLearnedAnew() {
        Plant plant = learned();
        assertThat(plant.cycle(400, 900)).isEqualTo(Verdict.MET);
        plant.alarm.condition().acceptAsNormal();
        assertThat(plant.cycle(400, 900)).isEqualTo(Verdict.LEARNING);
        assertThat(plant.alarm.stands()).isFalse();
    }

    @Test
    void noonsValueAtMidnightStandsForTenMinutesWithoutADate() {
        Plant plant = knowingTheDay();
        assertThat(plant.run("600")).isEqualTo("M");
        plant.dated = false;
        assertThat(plant.run("600")).isEqualTo("U");
        plant.dated = true;
        assertThat(plant.run("600")).isEqualTo("M");
        plant.dated = false;
        assertThat(plant.run("600*3")).isEqualTo("UUC");
    }

    @Test
    void aFaultThatShowsWithoutTheDateAlsoEndsWithoutIt() {
        Plant plant = knowingTheDay();
        plant.dated = false;
        assertThat(plant.run("5000 400")).isEqualTo("MC");
    }

    @Test
    void whatItLearnsIsKeptUnderAllThatGivesItMeaning() {
        Plant plant = learned();
        assertThat(plant.alarm.learned("real"))
                .map(Part::key)
                .containsExactly(
                        "anomaly\treal\ta\t100\t60000\npower\tW\nspare\tW",
                        "hours\treal\ta\t100\t60000",
                        "watch\treal\ta\t100\t60000\npower\tW",
                        "watch\treal\ta\t100\t60000\nspare\tW");
        assertThat(plant.alarm.learned("real").get(0).owner().revision()).isEqualTo(3);
        assertThat(plant.alarm.condition().learnMillis()).hasValue(100 * Durations.MINUTE);
        assertThat(plant.description()).endsWith("spare behaves unusually, after learning for 1h40m");
    }
}
