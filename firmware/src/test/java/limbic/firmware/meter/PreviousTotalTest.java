package limbic.firmware.meter;

import static org.assertj.core.api.Assertions.assertThat;

import limbic.firmware.meter.PreviousTotal.Fall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreviousTotalTest {
    /** The total fell from 100, and so much has been counted since. */
    private static PreviousTotal left(Fall how, double counted) {
        PreviousTotal course = new PreviousTotal();
        course.leave(100, how, 0);
        course.follow(10, counted);
        return course;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            COLLAPSE    | 10 | 106 | true
            COLLAPSE    | 10 | 100 | true
            COLLAPSE    | 10 | 99  | false
            COLLAPSE    | 10 | 197 | true
            COLLAPSE    | 10 | 198 | false
            DAILY_RESET | 10 | 106 | false
            DIP         | 10 | 198 | true
            DIP         | 99 | 101 | false
            DIP         | 104 | 104 | true
            """)
    void aRiseRejoinsItIfThatLeavesLessThanHalfToExplain(Fall how, double from, double reading, boolean rejoined) {
        assertThat(left(how, 4).isRejoined(from, reading)).isEqualTo(rejoined);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DAILY_RESET | 0 | 100 | true  | true
            DAILY_RESET | 4 | 51  | false | true
            DAILY_RESET | 4 | 50  | false | false
            COLLAPSE    | 4 | 100 | true  | false
            COLLAPSE    | 0 | 100 | false | false
            DIP         | 4 | 100 | false | false
            """)
    void onlyAResetHasAnEcho(Fall how, double counted, double reading, boolean surely, boolean perhaps) {
        assertThat(left(how, counted).isEchoed(reading)).isEqualTo(surely);
        assertThat(left(how, counted).mayBeEchoed(reading)).isEqualTo(perhaps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DIP      | 0 | DIP      | 10
            DIP      | 4 | DIP      | 30
            DIP      | 0 | COLLAPSE | 30
            COLLAPSE | 0 | DIP      | 30
            """)
    void onlyADipThatDeepensKeepsWhereItBegan(Fall first, double counted, Fall second, double beyond) {
        PreviousTotal course = left(first, counted);
        course.leave(80, second, 0);
        assertThat(course.beyond(110)).isEqualTo(beyond);
    }

    @Test
    void itIsForgottenOnceTheTotalGetsThereAgain() {
        PreviousTotal course = left(Fall.DIP, 4);
        course.follow(99, 1);
        assertThat(course.beyond(110)).isEqualTo(5);
        course.follow(100, 1);
        assertThat(course.isRejoined(100, 110)).isFalse();
    }
}
