package limbic.firmware.learn.radial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExponentialTest {
    @Test
    void theTabledExponentialIsRightOverItsWholeRange() {
        double worst = IntStream.rangeClosed(0, 4_000_000)
                .mapToDouble(k -> Math.abs(Exponential.ofNegative(-k / 1e5f) / Math.exp(-k / 1e5f) - 1))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(2e-7);
    }

    @Test
    void belowItsRangeItHoldsItsLeastValue() {
        assertThat(Exponential.ofNegative(-1e30f)).isEqualTo((float) Math.exp(-40));
    }

    @Test
    void theGaussianIsRightAtEveryDistanceThatSixtyFourMembershipsGive() {
        float[] distances = new float[1_260_001];
        IntStream.range(0, distances.length).forEach(k -> distances[k] = (k - 630_000) / 1e4f);
        float[] heights = new float[distances.length];
        IntStream.range(0, distances.length).forEach(k -> heights[k] = distances[k] * Exponential.SIGMA);
        Exponential.gaussians(heights, new float[heights.length], 1);
        double worst = IntStream.range(0, distances.length)
                .mapToDouble(k -> Math.abs(heights[k] - Math.exp(-0.5 * distances[k] * distances[k])))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(2e-6);
    }
}
