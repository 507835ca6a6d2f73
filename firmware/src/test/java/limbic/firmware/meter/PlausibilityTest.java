package limbic.firmware.meter;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bound is tried on it and just past it. Rises last 1,024 ns, so that the rates are exact. */
class PlausibilityTest {
    private static final long TICK = 1024;

    private static Plausibility after(double fastest, double step) {
        Plausibility plausible = new Plausibility();
        plausible.step(step);
        plausible.learn(fastest, TICK);
        return plausible;
    }

    @Test
    void anOrdinaryRiseIsUpToThreeTimesTheFastestEitherWay() {
        Plausibility plausible = after(-8, 1);
        plausible.learn(2, TICK);
        assertThat(plausible.ordinary(2 * TICK)).isEqualTo(48);
        assertThat(plausible.dwarfsTheLast(6)).isFalse();
        assertThat(plausible.dwarfsTheLast(7)).isTrue();
    }

    @ParameterizedTest(name = "{0}: {4}")
    @CsvSource(delimiter = '|', textBlock = """
            ten times the fastest | 4 | 0.5 | 5000    | 80  | false
            ten times the fastest | 4 | 0.5 | 5000    | 81  | true
            twenty steps          | 1 | 5   | 5000    | 100 | false
            twenty steps          | 1 | 5   | 0       | 100 | false
            twenty steps          | 1 | 5   | 5000    | 101 | true
            a first thousandth    | 0 | 1   | -100000 | 100 | false
            a first thousandth    | 0 | 1   | -100000 | 101 | true
            a small first rise    | 0 | 1   | 5       | 1   | false
            any from an unset 0   | 0 | 1   | 0       | 1   | true
            """)
    void aLeapIsBothFastAndLarge(String bound, double fastest, double step, double from, double size, boolean leap) {
        assertThat(after(fastest, step).isLeap(size, 2 * TICK, from)).isEqualTo(leap);
    }

    @ParameterizedTest(name = "{0}: {4}")
    @CsvSource(delimiter = '|', textBlock = """
            a hundredth of the total  | 0 | 0    | -5000 | 50    | true
            a hundredth of the total  | 0 | 0    | -5000 | 51    | false
            a hundred times as fast   | 1 | 0    | 1e3   | 200   | true
            an appliance, when young  | 1 | 0    | 10    | 50000 | true
            an appliance, when young  | 1 | 0    | 10    | 50001 | false
            like one that was refused | 0 | 1000 | 5000  | 900   | true
            """)
    void aLeapCouldBeUseIfAnythingSpeaksForIt(
            String bound, double fastest, double refused, double from, double leap, boolean use) {
        Plausibility plausible = after(fastest, 0.5);
        plausible.refuse(refused);
        assertThat(plausible.couldBeUse(leap, 2 * TICK, from)).isEqualTo(use);
    }

    @ParameterizedTest
    @CsvSource({"200, true", "201, false"})
    void anOldTotalMayLeapAHundredTimesFasterThanBefore(double leap, boolean use) {
        Plausibility plausible = new Plausibility();
        plausible.learn(1, 1L << 42);
        assertThat(plausible.couldBeUse(leap, 1L << 43, 5000)).isEqualTo(use);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5000 | 100   | 10    | true  | true
            5000 | 101   | 10    | false | false
            5000 | 100   | 1000  | true  | true
            5000 | 100   | 1001  | false | false
            0    | 30    | 10    | true  | true
            0    | 31    | 10    | false | true
            5000 | 50000 | 50000 | true  | true
            5000 | 50001 | 50000 | true  | false
            """)
    void aNextRiseWithinAFactorOfTenVouchesForALeap(
            double from, double leap, double next, boolean atOnce, boolean afterARest) {
        assertThat(after(0, 0.5).keptThePace(leap, next, from)).isEqualTo(atOnce);
        assertThat(after(0, 0.5).areAlike(leap, next)).isEqualTo(afterARest);
    }

    @ParameterizedTest
    @CsvSource({"2, 49, true", "2, 51, false", "2, -51, false", "0, 0, false"})
    void aTotalIsYoungIfADayOfItsFastestUseExplainsIt(double hourly, double total, boolean young) {
        Plausibility plausible = new Plausibility();
        plausible.learn(hourly, HOUR_NANOS);
        assertThat(plausible.isYoung(total)).isEqualTo(young);
    }
}
