package limbic.firmware.state;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static limbic.firmware.signal.Signals.MINUTE_NANOS;
import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaveScheduleTest {
    private static final long START = 5 * HOUR_NANOS;

    private final SaveSchedule schedule = new SaveSchedule(10 * Durations.HOUR, 10 * Durations.MINUTE, START);
    private final Budget budget = Budget.ofSaves();

    /** How many of a hundred changes at one moment are saved at once. */
    private long burstAt(long nanos) {
        return IntStream.range(0, 100).filter(change -> budget.spend(nanos)).count();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "333333, 1", "333334, 2", "8000001, 25"})
    void checkpointsAreHourlyUnlessThatWritesOver8MegabytesADay(long bytes, long hours) {
        assertThat(SaveSchedule.usualMillis(bytes)).isEqualTo(hours * Durations.HOUR);
    }

    @Test
    void aCutLosesAtMostTenMinutesOrAFifthOfTheRunAndLaterSavesKeepTheUsualPeriod() {
        long saved = START;
        while (saved < START + 40 * HOUR_NANOS) {
            long due = schedule.dueNanos();
            assertThat(due - saved).isBetween(10 * MINUTE_NANOS, Math.max(10 * MINUTE_NANOS, (due - START) / 5));
            saved = due;
            schedule.saved(saved);
        }
        assertThat(schedule.dueNanos()).isEqualTo(saved + 10 * HOUR_NANOS);
    }

    @Test
    void aSaveThatFailsIsTriedAgainAfterASecondAndThenAtLeastEachMinute() {
        List<Long> waits = new ArrayList<>();
        long nowNanos = START;
        for (int failure = 0; failure < 8; failure++) {
            schedule.failed(nowNanos);
            // An urgent save that fails in between adds nothing to the wait.
            schedule.failed(nowNanos);
            waits.add((schedule.dueNanos() - nowNanos) / SECOND_NANOS);
            nowNanos = schedule.dueNanos();
        }
        schedule.saved(START);
        schedule.failed(START);
        waits.add((schedule.dueNanos() - START) / SECOND_NANOS);
        assertThat(waits).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L, 1L);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "10, 10", "30, 30", "600, 30"})
    void aBurstHasThirtySavesAndEachQuietMinuteGivesOneBack(long minutes, int saves) {
        assertThat(burstAt(START)).isEqualTo(30);
        assertThat(burstAt(START + minutes * MINUTE_NANOS)).isEqualTo(saves);
        budget.refill();
        assertThat(burstAt(START + minutes * MINUTE_NANOS)).isEqualTo(30);
    }
}
