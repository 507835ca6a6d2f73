package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RangeTest {
    private final Range range = Range.learned();

    private void observeUsualValues(int count) {
        for (int i = 0; i < count; i++) {
            range.observe(i % 501);
        }
    }

    @Test
    void aTrueShiftIsFollowedWithinAFewValues() {
        observeUsualValues(1000);
        for (int i = 0; i < 3; i++) {
            range.observe(7000);
        }
        assertThat(range.toUnit(7000)).isEqualTo(1);
    }

    @Test
    void aWildValueDoesLittleHarmAndIsForgotten() {
        observeUsualValues(1000);
        range.observe(1e30f);
        assertThat(range.span()).isEqualTo(1500);
        observeUsualValues(9000);
        assertThat(range.span()).isEqualTo(500);
    }

    @Test
    void aFixedRangeIgnoresTheData() {
        Range fixed = Range.fixed(-10, 10);
        fixed.observe(100);
        assertThat(fixed.toUnit(5)).isEqualTo(0.75f);
        assertThat(fixed.fromUnit(0.25f)).isEqualTo(-5);
    }

    @Test
    void missingStaysMissing() {
        range.observe(Float.NaN);
        assertThat(range.fromUnit(0.5f)).isNaN();
        assertThat(range.toUnit(Float.POSITIVE_INFINITY)).isNaN();
    }
}
