package limbic.firmware.signal;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import limbic.firmware.learn.State;
import limbic.firmware.meter.Counting;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepMeanTest {
    private static StepMean over(Sensor sensor, long leastSamples, String hourly) {
        StepMean mean = new StepMean(sensor, leastSamples);
        double[] readings = Signals.numbers(hourly);
        for (int hour = 0; hour < readings.length; hour++) {
            sensor.update(hour * HOUR_NANOS, readings[hour], 0, false);
            mean.sample();
        }
        return mean;
    }

    @ParameterizedTest
    @CsvSource({"2 x 4 9, 3, 5", "2 x 4 9, 4, NaN", "x, 0, NaN"})
    void aStepWithTooFewSamplesIsMissing(String readings, long least, double mean) {
        assertThat(over(new Sensor(Signals.spec("s", Counting.NONE, 0)), least, readings)
                        .mean())
                .isCloseTo(mean, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5000 5002 5006          | 0  | 3 | 2 | false
            5000 5002 x x 5020      | 0  | 5 | 4 | false
            5000 5002 0 0 0 5020    | 0  | 4 | 5 | false
            5000 5002 0             | 0  | 2 | 1 | true
            5000 5002 5006          | 2  | 3 | 1 | false
            """)
    void aCountersMeanIsItsEnergyOverTheTimeThatItCovers(
            String totals, long staleHours, double mean, long hours, boolean provisional) {
        Sensor sensor =
                new Sensor(Signals.spec("s", Counting.recorded(Durations.HOUR, false), staleHours * Durations.HOUR));
        StepMean step = over(sensor, 1, totals);
        assertThat(step.mean()).isCloseTo(mean, within(1e-9));
        assertThat(step.spannedSteps(Durations.HOUR)).isEqualTo(hours);
        assertThat(step.isProvisional()).isEqualTo(provisional);
    }

    @Test
    void aStepInProgressCanBeRestoredAndCleared() {
        ByteBuffer saved = ByteBuffer.allocate(32);
        over(Signals.total(false), 2, "5000 5002 5006").exchange(State.savingTo(saved));
        StepMean restored = new StepMean(Signals.total(false), 2);
        restored.exchange(State.restoringFrom(saved.flip()));
        assertThat(restored.mean()).isCloseTo(3, within(1e-9));
        restored.clear();
        assertThat(restored.mean()).isNaN();
    }
}
