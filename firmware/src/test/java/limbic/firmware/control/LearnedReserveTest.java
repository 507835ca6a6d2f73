package limbic.firmware.control;

import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import limbic.firmware.alarm.Plant;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnedReserveTest {
    private LearnedReserve reserve = new LearnedReserve(LocalCalendar.of(ZoneOffset.UTC));
    private long millis = Plant.MIDNIGHT;
    private boolean dated = true;

    /** A reading every 30 s. */
    private double after(String readings) {
        for (double power : Signals.numbers(readings)) {
            millis += 30_000;
            reserve.add(new Moment().set(0, millis, false, dated), power, 30 * SECOND_NANOS);
        }
        return reserve.value();
    }

    private void restart() {
        LearnedReserve next = new LearnedReserve(LocalCalendar.of(ZoneOffset.UTC));
        Plant.copy(reserve, next, reserve.revision());
        reserve = next;
        after("0");
    }

    /** The first reading only starts the first minute. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            nothing before a whole minute        | 0 3000              | 0
            twice that minute's mean             | 0 3000 1000         | 4000
            for half an hour                     | 0 3000 1000 0*58    | 4000
            then half the hour's record          | 0 3000 1000 0*60    | 1000
            which is not the next hour's         | 0 3000 1000 0*120   | 0
            and has faded by the next day        | 0 3000 1000 0*2900  | 970
            """)
    void itKeepsBackWhatTheHouseHasShown(String situation, String readings, double watts) {
        assertThat(after(readings)).isCloseTo(watts, within(1e-9));
    }

    @Test
    void withoutADateEveryHoursRecordCountsAndNoneIsSet() {
        after("0 3000 1000 0*240");
        dated = false;
        assertThat(after("9000*2 0*60")).isEqualTo(1000);
    }

    @Test
    void aRestartKeepsTheRecentMinutesAndTheRecords() {
        after("0 3000 1000");
        restart();
        assertThat(after("0*58")).isEqualTo(4000);
        assertThat(after("0*2")).isEqualTo(1000);
    }
}
