package limbic.firmware.meter;

import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import limbic.firmware.signal.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A meter that gives a pulse for every 2 J is read each second from 0 on, with a time-out of 20 s. */
class PulseMeterTest {
    private static final long START_NANOS = 1000 * SECOND_NANOS;

    private final Rise rise = new Rise();
    private final PulseMeter meter = new PulseMeter(count -> 2 * count + 7, 20 * SECOND_NANOS, rise);
    private double joules;
    private long coveredNanos;

    private double wattsAt(int lastSecond, String pulseSeconds) {
        double rate = Double.NaN;
        for (int second = 0; second <= lastSecond; second++) {
            int now = second;
            double[] past = Arrays.stream(Signals.numbers(pulseSeconds))
                    .filter(at -> at <= now)
                    .toArray();
            long pulseNanos = past.length == 0 ? 0 : START_NANOS + Math.round(past[past.length - 1] * SECOND_NANOS);
            rise.clear();
            rate = meter.read(START_NANOS + now * SECOND_NANOS, past.length, pulseNanos);
            joules += rise.amount;
            coveredNanos += rise.coveredNanos;
        }
        return rate * SECOND_NANOS;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            no pulse yet                 | x                 | 19 | NaN
            none in the time-out         | x                 | 20 | 0
            one pulse has no interval    | 5                 | 24 | NaN
            one pulse, then silence      | 5                 | 25 | 0
            one pulse after silence      | 25                | 26 | 0
            two pulses                   | 1.5 5.5           | 6  | 0.5
            several between two readings | 1 1.25 1.5 1.75 2 | 2  | 8
            the next may be on its way   | 0.95 4.95         | 9  | 0.5
            the next is overdue          | 0.9 4.9           | 13 | 0.25
            the load has stopped         | 1 5               | 25 | 0
            a slow load may yet go on    | 0.9 15.9          | 41 | 0.08
            a slow load has stopped      | 1 16              | 46 | 0
            """)
    void theRateComesFromTheTimeBetweenPulses(String situation, String pulses, int second, double watts) {
        assertThat(wattsAt(second, pulses)).isCloseTo(watts, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "6, 0.5", "9, 2", "15, 5", "17, 6", "60, 6"})
    void energyIsSpreadBetweenPulsesAndNeverMoreThanOneAhead(int second, double sinceTheSecondPulse) {
        wattsAt(second, "1 5 9 13");
        assertThat(joules).isCloseTo(sinceTheSecondPulse, within(1e-9));
        assertThat(coveredNanos).isEqualTo((second - 5) * SECOND_NANOS);
    }

    @Test
    void pulsesAreNeverInDoubt() {
        wattsAt(2, "1");
        assertThat(meter.isAlive()).isTrue();
        assertThat(meter.inDoubt()).isFalse();
        assertThat(meter.runsBackwards()).isFalse();
    }
}
