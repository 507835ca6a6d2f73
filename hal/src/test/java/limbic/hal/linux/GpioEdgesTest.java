package limbic.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GpioEdgesTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 3, 86_400, 31_536_000})
    void anEdgesAgeIsRightAlsoWhereItsSecondsOverflowedIn32Bits(long seconds) {
        long edgeNanos = seconds * 1_000_000_000L + 999_000_000;
        long overflowed = (int) (seconds * 1_000_000_000L) + 999_000_000L;
        assertThat(GpioEdges.ageNanos(edgeNanos + 2_500_000, edgeNanos)).isEqualTo(2_500_000);
        assertThat(GpioEdges.ageNanos(edgeNanos + 2_500_000, overflowed)).isEqualTo(2_500_000);
    }
}
