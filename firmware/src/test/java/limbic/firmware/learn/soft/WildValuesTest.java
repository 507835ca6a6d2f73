package limbic.firmware.learn.soft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WildValuesTest {
    private static WildValues after(int readings, double level) {
        WildValues values = new WildValues();
        IntStream.range(0, readings).forEach(r -> values.observe(level + r % 3 - 1));
        return values;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a base load after a first burst | 8     | 6000 | 1000  | 1
            a pump that stops               | 400   | 50   | 0     | 50
            a heater after standby          | 40    | 3    | 2000  | 40
            a code                          | 400   | 50   | 65535 | 400
            a code after long               | 20000 | 50   | 65535 | 1024
            """)
    void aValueThatRepeatsExactlyIsALevelOnceItHasItsShareOfTheReadings(
            String event, int before, double level, double value, int doubted) {
        WildValues values = after(before, level);
        assertThat(IntStream.range(0, 2000).filter(r -> !values.observe(value)).count())
                .isEqualTo(doubted);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 65_535})
    void aDropoutThatComesNowAndThenIsNoLevel(double code) {
        WildValues values = after(100, 500);
        for (int r = 0; r < 1000; r++) {
            assertThat(values.observe(r % 20 == 0 ? code : 499 + r % 3))
                    .as("reading %d", r)
                    .isEqualTo(r % 20 != 0);
        }
    }
}
