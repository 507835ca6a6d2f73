package limbic.firmware.meter;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static limbic.firmware.signal.Signals.MINUTE_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An ordinary rise is at most 12, and those beside the fall were 2. */
class WrapsTest {
    private final Wraps wraps = new Wraps();

    private double remainder(long atNanos, double from, double to) {
        return wraps.remainder(atNanos, from, to, 12, 2, true);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a close fit                 | 98    | 1 | true  | 2
            a loose fit                 | 97    | 1 | true  | 0
            the same, in an old total   | 97    | 1 | false | 3
            the same, at 16 bits        | 65530 | 1 | true  | 6
            the most that use could add | 89    | 1 | false | 11
            more than that              | 88    | 1 | false | 0
            """)
    void aFirstFallIsAWrapIfItsRiseFits(String fit, double from, double to, boolean daily, double remainder) {
        assertThat(wraps.remainder(0, from, to, 12, 2, daily)).isEqualTo(remainder);
    }

    @Test
    void aTotalThatHasWrappedIsBelievedToWrapAgain() {
        remainder(0, 98, 1);
        assertThat(remainder(5 * HOUR_NANOS, 93, 1)).isEqualTo(7);
    }

    @Test
    void aTotalThatHasBeenResetIsBelievedToBeResetAgain() {
        remainder(0, 50, 1);
        assertThat(remainder(5 * HOUR_NANOS, 98, 1)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1438, 2", "1439, 0", "1441, 0", "1442, 2"})
    void aFallOneDayAfterTheLastIsADailyReset(int minutes, double remainder) {
        remainder(HOUR_NANOS, 98, 1);
        assertThat(remainder(HOUR_NANOS + minutes * MINUTE_NANOS, 98, 1)).isEqualTo(remainder);
    }
}
