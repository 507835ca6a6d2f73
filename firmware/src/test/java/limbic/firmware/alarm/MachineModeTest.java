package limbic.firmware.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The machine runs while {@code spare} is above 0.5, and takes two minutes to settle. */
class MachineModeTest {
    private final Random random = new Random(1);
    private final Plant plant = new Plant()
            .watch(new AnomalyTrigger(
                    List.of(Plant.POWER),
                    100,
                    Durations.MINUTE,
                    1,
                    false,
                    Optional.of(new AnomalyTrigger.Mode(0, 0.5, 2 * Durations.MINUTE))));

    private String run(Plant board, double mode, double power, int cycles) {
        StringBuilder verdicts = new StringBuilder();
        for (int cycle = 0; cycle < cycles; cycle++) {
            verdicts.append(
                    board.cycle(mode, power + 20 * random.nextDouble()).name().charAt(0));
        }
        return verdicts.toString();
    }

    @BeforeEach
    void eachModeIsLearnedByItself() {
        assertThat(run(plant, 0.5, 100, 110)).matches("WWL{99}C+");
        assertThat(run(plant, 1, 900, 110)).matches("WWL{99}C+");
    }

    @Test
    void whatIsNormalInOneModeIsNotInTheOther() {
        assertThat(run(plant, 0, 100, 4)).isEqualTo("WWCC");
        assertThat(plant.alarm.condition().expected(0)).isBetween(100.0, 120.0);
        assertThat(run(plant, 1, 100, 2)).isEqualTo("WW");
        assertThat(plant.alarm.condition().expected(0)).isNaN();
        assertThat(plant.evidence()).isEqualTo("spare scores 0, where up to 1 is normal");
        assertThat(run(plant, 1, 100, 1)).isEqualTo("M");
    }

    @Test
    void aStandingAlarmKeepsItsEvidenceWhileTheMachineSettles() {
        assertThat(run(plant, 1, 5000, 1) + run(plant, 0, 100, 2)).isEqualTo("MWW");
        assertThat(plant.alarm.stands()).isTrue();
        assertThat(plant.evidence()).startsWith("power is 50");
    }

    @Test
    void aMachineThatWasUnseenMustSettleAgain() {
        assertThat(run(plant, Double.NaN, 900, 1)).isEqualTo("B");
        assertThat(plant.finding().sensor()).isZero();
        assertThat(run(plant, 1, 900, 3)).isEqualTo("WWC");
    }

    @Test
    void bothModesOutlastARestart() {
        Plant next = plant.restarted();
        assertThat(run(next, 1, 900, 3) + run(next, 0, 900, 3)).isEqualTo("WWCWWM");
        assertThat(next.alarm.learned("real"))
                .map(Part::key)
                .startsWith("anomaly\treal\ta\t100\t60000\tspare\npower\tW");
        assertThat(next.description()).endsWith("on each side of spare = 0.5");
    }
}
