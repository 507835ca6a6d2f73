package limbic.firmware.meter;

import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.signal.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each row has the rises of a total that is read once a second. {@code 1/5} took five seconds to be read, and
 * {@code 9!} came with a move to another course. The time-out is 20 s, and the rate is for a second.
 */
class RateWindowTest {
    private static void assertRate(int leastSeconds, double step, String rises, double expected) {
        RateWindow window = new RateWindow(leastSeconds * SECOND_NANOS, 20 * SECOND_NANOS, true);
        Rise rise = new Rise();
        double rate = Double.NaN;
        for (String word : Signals.words(rises)) {
            String[] parts = word.replace("!", "").split("/");
            long nanos = (parts.length > 1 ? Long.parseLong(parts[1]) : 1) * SECOND_NANOS;
            rise.set(Double.parseDouble(parts[0]), nanos, nanos);
            rise.moved = word.endsWith("!");
            rate = window.add(rise, step);
        }
        assertThat(rate * SECOND_NANOS).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest(name = "{0}: {3}")
    @CsvSource(delimiter = '|', textBlock = """
            ten steps       | 1  | 1   | 9                     | NaN
            ten steps       | 1  | 1   | 50 10                 | 10
            ten steps       | 1  | 1   | 50 4 6                | 5
            ten steps       | 1  | 1   | -50 -4 -6             | -5
            ten steps       | 1  | 0.5 | 50 2 3                | 2.5
            the least time  | 3  | 1   | 10 10                 | NaN
            the least time  | 3  | 1   | 50 10 20 30           | 20
            ten readings    | 1  | 1   | 0*9 1                 | NaN
            ten readings    | 1  | 1   | 1 0*8 1               | NaN
            ten readings    | 1  | 1   | 1 0*9 1               | 0.1
            ten readings    | 1  | 1   | 1 1 0*3 1 0*5 1       | 0.2
            a slow first    | 1  | 1   | 1/5 0*9 1             | NaN
            a slow last     | 1  | 1   | 1 0*9 1 0*7 1/2       | NaN
            ten rises       | 60 | 1   | 10*9                  | NaN
            ten rises       | 60 | 1   | 99*15 20*5 10*5       | 15
            """)
    void theWindowIsTheShortestThatIsRightToATenth(String bound, int least, double step, String rises, double rate) {
        assertRate(least, step, rises, rate);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 0           | 10
            10 0 0         | 5
            -10 0*4        | -2.5
            10 0*16        | 0.625
            10 0*20        | 0
            0*19           | NaN
            0*20           | 0
            0*14 30 0*25   | 1.2
            0*14 30 0*30   | 0
            0*9 9 1 0*2    | 0.5
            0*8 9 1 0      | 1
            40 2 0         | 21
            """)
    void anOverdueRiseBoundsTheRateUntilSilenceMakesItZero(String rises, double rate) {
        assertRate(1, 1, rises, rate);
    }

    @ParameterizedTest
    @CsvSource({"40 -22, -20", "-40 22, 20", "40 -22 -22, -22"})
    void theStepThatOnlyShowsATurnIsNotCounted(String rises, double rate) {
        assertRate(1, 2, rises, rate);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 90!           | 10
            10 90! 70        | 10
            10 90! 70 12     | 12
            10 0! 70         | 10
            10 20!*4         | 10
            10 20!*5         | 20
            """)
    void upToFourRisesAroundAMoveAreLeftOut(String rises, double rate) {
        assertRate(1, 1, rises, rate);
    }
}
