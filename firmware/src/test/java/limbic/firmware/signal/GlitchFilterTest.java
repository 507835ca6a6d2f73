package limbic.firmware.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With 150 samples to learn from, glitches may last for three. The first nine values span 102 to 108. */
class GlitchFilterTest {
    private static final String SEEDS = "105 101 109 103 107 102 108 104 106";

    private final GlitchFilter filter = new GlitchFilter(150);

    private List<String> judge(String values) {
        return Arrays.stream(Signals.numbers(values))
                .mapToObj(value -> filter.judge(value).name())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ten spans above          | 168                  | SOUND
            more                     | 169                  | WILD
            ten spans below          | 42                   | SOUND
            less                     | 41                   | WILD
            a code that lasts        | 0*5                  | WILD*3 SOUND*2
            wild values that vary    | 0 999 500            | WILD*2 SOUND
            a code that comes again  | 0*3 105*149 0        | WILD*3 SOUND*150
            but not soon             | 0*3 105*150 0        | WILD*3 SOUND*150 WILD
            """)
    void aGlitchIsWildBriefAndRare(String situation, String values, String outcomes) {
        assertThat(judge(SEEDS)).containsOnly("EARLY");
        assertThat(judge(values)).isEqualTo(Signals.words(outcomes));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a zero among the first   | 105 0 109 103 107 102 108 104 106     | EARLY*8 SPOILT
            all ones among them      | 105 65535 109 103 107 102 108 104 106 | EARLY*8 SPOILT
            a constant               | 20*10 220 9000                        | EARLY*10 SOUND WILD
            three values             | 20 21 22*8 242                        | EARLY*10 SOUND
            four                     | 20 21 22 23*7 33                      | EARLY*10 WILD
            nothing but zeros        | 0*10 9000                             | EARLY*10 SOUND
            """)
    void theFirstValuesAreJudgedOnceThereAreEnough(String situation, String values, String outcomes) {
        assertThat(judge(values)).isEqualTo(Signals.words(outcomes));
    }

    @ParameterizedTest
    @CsvSource({"20 20.5 20.5 20.25 22, 0.25", "21 20, 1", "0 1 0 1, 0", "20 20, 0"})
    void theResolutionIsTheLeastStepUnlessThatIsASwitch(String values, double step) {
        Arrays.stream(Signals.numbers(values)).forEach(filter::measure);
        assertThat(filter.resolution()).isEqualTo(step);
    }
}
