package limbic.firmware.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A compressor that runs for 16 of each 47 minutes, read every 5 s, and then never stops. */
class WarmUpTest {
    private static final int A_DAY = 17_280;

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 20, 30, 40})
    void itIsCaughtWhereverInItsCycleTheWatchBegan(int minute) {
        Detector detector = new Detector(1, 7L * A_DAY, 5000, 1);
        Random noise = new Random(1);
        int sample = 0;
        for (boolean abnormal = false; !abnormal && sample < 22 * A_DAY; sample++) {
            boolean runs = sample >= 21 * A_DAY || (sample / 12 + minute) % 47 < 16;
            abnormal =
                    detector.step(new double[] {(runs ? 110 : 4) + noise.nextGaussian()}, sample / 720.0 % 168, false);
        }
        assertThat((sample - 21.0 * A_DAY) / 720).as("hours since it stuck").isBetween(0.0, 4.0);
    }
}
