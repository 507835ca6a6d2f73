package limbic.firmware.learn;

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
        double worst = IntStream.rangeClosed(-630_000, 630_000)
                .mapToDouble(k -> Math.abs(1 / Exponential.ofHalfSquare(k / 1e4f) - Reference.gaussian(k / 1e4f, 0, 1)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(2e-6);
    }
}
