package limbic.firmware.forecast.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlotWindowTest {
    @Test
    void itsQuantilesAreThoseOfTheLastValuesSortedAfresh() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            SlotWindow window = new SlotWindow(2, 10, new float[] {0.01f, 0.25f, 0.5f, 0.99f});
            double[] values = random.doubles(10 + random.nextInt(50))
                    .map(value -> Math.rint(value * 12) - 6)
                    .toArray();
            for (double value : values) {
                window.add(1, (float) value);
            }
            double[] last =
                    Arrays.stream(values).skip(values.length - 10).sorted().toArray();
            assertThat(IntStream.range(0, 4)
                            .mapToDouble(q -> window.quantiles(q)[1])
                            .toArray())
                    .as("seed %d", seed)
                    .containsExactly(new double[] {last[0], last[2], (last[4] + last[5]) / 2, last[9]}, within(1e-6));
            assertThat(window.maturity(0)).isZero();
        }
    }
}
