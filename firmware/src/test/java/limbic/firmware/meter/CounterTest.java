package limbic.firmware.meter;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import limbic.firmware.signal.Signals;
import limbic.firmware.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each row has a total's hourly readings, and what each of them settles: {@code ?} is nothing yet, {@code 2} is so much
 * use in the last hour, and {@code 4/2} is so much in the last two.
 */
class CounterTest {
    private final Rise rise = new Rise();

    private void read(Counter counter, int hour, double total) {
        rise.clear();
        if (!Double.isNaN(total)) {
            counter.read((hour + 1000) * HOUR_NANOS, total, 1, false);
        }
    }

    private Counter after(String readings) {
        Counter counter = new Counter(false, rise);
        double[] totals = Signals.numbers(readings);
        for (int hour = 0; hour < totals.length; hour++) {
            read(counter, hour, totals[hour]);
        }
        return counter;
    }

    private void assertSettles(boolean net, String readings, String expected) {
        Counter counter = new Counter(net, rise);
        double[] totals = Signals.numbers(readings);
        long[] idleNanos = new long[totals.length];
        List<String> settled = new ArrayList<>();
        for (int hour = 0; hour < totals.length; hour++) {
            read(counter, hour, totals[hour]);
            int hours = (int) (rise.spanNanos / HOUR_NANOS);
            settled.add(hours == 0 ? "?" : Words.number(rise.amount) + (hours == 1 ? "" : "/" + hours));
            assertThat(rise.coveredNanos
                            + Arrays.stream(idleNanos, hour + 1 - hours, hour + 1)
                                    .sum())
                    .as("each hour of the rise at %d is covered once", hour)
                    .isEqualTo(rise.spanNanos);
            idleNanos[hour] = rise.amount == 0 ? rise.coveredNanos : 0;
        }
        assertThat(settled).isEqualTo(Signals.words(expected));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            none                        | 5000 5002 5002 5005        | ? 2 0 3
            a gap                       | 5000 5002 x x 5008         | ? 2 ? ? 6/3
            a zero                      | 5000 5002 0 5006 5008      | ? 2 ? 4/2 2
            a zero while nothing is on  | 5000 5002 0 5002           | ? 2 ? 0/2
            three zeros                 | 5000 5002 0*3 5010 5012    | ? 2 ? 0 0 8/4 2
            seven zeros                 | 5000 5002 0*7 5018         | ? 2 ? 0*6 16/8
            a glitch in two steps       | 5000 5002 3000 0 5008      | ? 2 ? ? 6/3
            two different glitches      | 5000 5002 2000 3000 5008 5010 | ? 2 ? ? ? 8/3
            a low one, then a high one  | 5000 5002 900 4100 5008 5010 | ? 2 ? ? ? 8/3
            three in a row              | 5000 5002 900 4900 3500 5010 5012 | ? 2 ? ? ? ? 10/3
            a step back                 | 10 12 11 16                | ? 2 ? 4/2
            zeros in a young total      | 2 4 0*5 9                  | ? 2 ? 0*4 5/6
            a glitch in a young total   | 2 4 1 7                    | ? 2 ? 3/2
            a long one                  | 2 4 1*5 7                  | ? 2 ? 0*4 3/6
            a night without contact     | 17 19 0*7 20               | ? 2 ? 0*6 1/8
            all ones                    | 5000 5002 65535 5006       | ? 2 ? 4/2
            all ones for long           | 5000 5002 65535*8 5020     | ? 2 ? 0*7 18/9
            a spike as large as a burst | 5000 5002 5102 5006        | ? 2 ? 4/2
            one that is half made up    | 5000 5002 5040 5022        | ? 2 ? 20/2
            zero at the start           | 0 0 1400 1401 1402         | ? 0 ? 1 1
            all ones at the start       | 65535 1400 1401            | ? ? 1
            a dip                       | 90 91 60 61 62 95 96       | ? 1 ? 1 1 ? 3/2
            a dip that deepens          | 90 91 70 70 60 61 95 96    | ? 1 ? 0 ? 1 ? 4/2
            a lesser dip in the return  | 9000 9002 8000 8001 9006 8500 9010 9012 | ? 2 ? 1 ? 3 4/2 2
            a deep dip in a young total | 190 200 50 60 230 240 250 | ? 10 ? 10 ? 30/2 10
            one that counts past it | 110 120 10 20 30 40 50 60 70 80 90 100 110 120 250 260 | ? 10 ? 20/2 10*10 ? 20/2
            the same, with small digits | 11 12 1 2 3 4 5 6 7 8 9 10 11 12 25 26 | ? 1 ? 2/2 1*10 ? 2/2
            a reset that is taken back  | 220 230 0 10 260 270 280  | ? 10 ? 10 ? 30/2 10
            a dip by half               | 6 8 4 6                    | ? 2 ? 2
            a collapse that counts on   | 5000 5002 2 4 5008 5010    | ? 2 ? 4/2 ? 4/2
            """)
    void aGlitchOrADipNeitherAddsUseNorLosesAny(String fault, String readings, String expected) {
        assertSettles(false, readings, expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a reset                        | 5000 5002 2 4 6        | ? 2 ? 4/2 2
            a reset to zero                | 5000 5002 0 2          | ? 2 ? 2
            a reset, then a rest           | 5000 5002 0 0 0 1 3    | ? 2 ? 0 0 1 2
            a reset, some use, a rest      | 5000 5002 1 1 1 3      | ? 2 ? 0 0 3/4
            a reset as a load comes on     | 5000 5002 10 20        | ? 2 ? 20/2
            a reset as a load goes off     | 5000 5002 6 7          | ? 2 ? 7/2
            a reset after a spike          | 5000 5002 65535 1 3    | ? 2 ? ? 3/3
            a reset after a burst          | 5000 5002 5102 1 3     | ? 2 ? 100 3/2
            a reset after a glitch         | 5000 5002 7 7 1 3      | ? 2 ? 0 ? 3/2
            a decimal wrap                 | 99996 99998 0 2        | ? 2 ? 4/2
            a binary wrap                  | 65532 65535 2 5        | ? 3 ? 6/2
            a wrap from the very top       | 99998 100000 2 4       | ? 2 ? 4/2
            a wrap in a busy hour          | 99992 99994 0 2        | ? 2 ? 8/2
            a reset too early for a wrap   | 99992 99994 1 3        | ? 2 ? 3/2
            a day that ends just below 10  | 5 7 1 3                | ? 2 ? 3/2
            a wrap at 10 that fits the pace | 7 9 1 3               | ? 2 ? 4/2
            a day that passes the last     | 2 4 1 2 4 6            | ? 2 ? 2/2 2 2
            one that does so at once       | 2 4 1 8 15             | ? 2 ? 1 14/2
            one that does so after a night | 2 4 0*6 5 7            | ? 2 ? 0*5 5 2
            an echo of yesterday           | 44 46 2 4 46 8 10      | ? 2 ? 4/2 ? 4/2 2
            a long echo                    | 44 46 2 4 46*8 20      | ? 2 ? 4/2 ? 0*7 16/9
            an echo, then a reset          | 44 46 2 4 46 1 3       | ? 2 ? 4/2 ? ? 3/3
            an echo of a value never read  | 20 22 1 3 23 7         | ? 2 ? 3/2 ? 4/2
            a busy hour that is no echo    | 10 12 1 3 9            | ? 2 ? 3/2 6
            """)
    void useIsCountedThroughAResetOrAWrap(String event, String readings, String expected) {
        assertSettles(false, readings, expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a little lower        | 900 902 700 702           | ? 2 ? 2
            far lower             | 900 902 100 102           | ? 2 ? 2
            nearly new            | 5000 5002 11 21           | ? 2 ? 10
            below zero            | 5000 5002 -5 -3           | ? 2 ? 2
            higher                | 5000 5002 9000 9002 9004  | ? 2 ? 2 2
            higher, and at rest   | 5000 5002 9000*8 9002     | ? 2 ? 0*7 2
            the same, and a zero  | 5000 5002 6000*8 0 6000*7 6002 | ? 2 ? 0*7 ? ? 0*6 2
            two, after all ones   | 4294967295 400000 400000 900000 900002 | ? ? 0 ? 2
            higher, and wavering  | 5000 5002 9000 8999 9002  | ? 2 ? ? 2/2
            higher, before a gap  | 5000 5002 9002 x*3 9010   | ? 2 ?*4 8/4
            """)
    void anotherMetersTotalIsNotUse(String total, String readings, String expected) {
        assertSettles(false, readings, expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a true start at zero    | 0 0 1 2 3                                    | ? 0 ? 2/2 1
            a load that stays on    | 5000 5002 5102 5202 5302                     | ? 2 ? 200/2 100
            a load that grows       | 5000 5002 5032 5432 5832                     | ? 2 ? 30 800/2
            a huge load             | 5000 5002 6002 7002                          | ? 2 ? 2000/2
            one that began in a gap | 5000 5002 x*3 9002 9102                      | ? 2 ?*4 4100/5
            a huge load twice       | 5000 5002 6002 6002 7002                     | ? 2 ? 0 2000/3
            a burst twice           | 5000 5002 5102 5102 5202                     | ? 2 ? 0 200/3
            a burst, then nothing   | 5000 5002 5102*7                             | ? 2 ? 0*5 100/7
            a burst, then as before | 5000 5002 5102 5104 5106 5108 5110 5112 5114 | ? 2 ?*6 112/7
            a second new meter      | 5000 5002 6002 6004 7004*7                   | ? 2 ? 2 ? 0*5 1000/7
            """)
    void aLeapThatIsBorneOutIsUse(String cause, String readings, String expected) {
        assertSettles(false, readings, expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            export                  | 5000 5002 4999 4996     | ? 2 -3 -3
            the sun comes out       | 5000 5002 4902 4802     | ? 2 ? -200/2
            a burst, then export    | 5000 5002 5102 5082     | ? 2 ? 80/2
            a glitch to zero        | 5000 5002 0 5000        | ? 2 ? -2/2
            a spike, then export    | 5000 5002 5102 4992     | ? 2 ? -10/2
            a spike, then a zero    | 5000 5002 5102 0 5008   | ? 2 ? ? 6/3
            another meter           | 5000 5002 100 98        | ? 2 ? -2
            """)
    void aNetTotalMayFall(String cause, String readings, String expected) {
        assertSettles(true, readings, expected);
    }

    @Test
    void aTotalThatRunsBackwardsShowsNoUse() {
        assertSettles(false, "100 99 98 97 96", "? ? ? 0 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100 99 98               | false
            100 99 98 97            | true
            100 99 99 98 98 97      | true
            100 99 98 97 98         | false
            100 0 100 0 100 0       | false
            100 90 91 80 81 70      | false
            """)
    void threeFallsWithNoRiseBetweenAreRunningBackwards(String readings, boolean backwards) {
        assertThat(after(readings).runsBackwards()).isEqualTo(backwards);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5000 5002                | false | false
            5000 5002 0              | true  | false
            5000 5002 9000           | true  | false
            5000 5002 0 5006         | false | false
            5000 5002 2 4            | false | true
            5000 5002 9000 9002      | false | true
            5000 5002 5102 5202      | false | false
            90 91 60 61 62 95 96     | false | true
            """)
    void itSaysWhenItIsInDoubtAndWhenTheTotalHasMoved(String readings, boolean inDoubt, boolean moved) {
        assertThat(after(readings).inDoubt()).isEqualTo(inDoubt);
        assertThat(rise.moved).isEqualTo(moved);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a steady total               | 5000 5002          | false | 1
            an old total at zero         | 5000 5002 0*8      | false | 0
            a daily total, just reset    | 17 19 0*3          | true  | 0
            a daily total, all night     | 17 19 0*8          | true  | 1
            all ones                     | 5000 5002 65535*8  | false | 0
            a leap that could be a burst | 5000 5002 5102*3   | true  | 0
            an echo, for hours           | 44 46 2 4 46*8     | true  | 1
            """)
    void underLoadATotalInDoubtIsIdleOnlyForAnEverydayReason(
            String situation, String readings, boolean mayBeIdle, int coveredHours) {
        Counter counter = new Counter(false, rise);
        double[] totals = Signals.numbers(readings);
        for (int hour = 0; hour < totals.length; hour++) {
            rise.clear();
            counter.read((hour + 1) * HOUR_NANOS, totals[hour], 1, true);
        }
        assertThat(counter.mayBeIdle()).isEqualTo(mayBeIdle);
        assertThat(rise.coveredNanos).isEqualTo(coveredHours * HOUR_NANOS);
    }

    @Test
    void aSecondReadingAtTheSameTimeIsANewStart() {
        Counter counter = after("5000 5002");
        read(counter, 1, 5003);
        assertThat(rise.amount).isZero();
        read(counter, 2, 5005);
        assertThat(rise.amount).isEqualTo(2);
    }
}
