package limbic.firmware.store;

import static limbic.firmware.signal.Signals.HOUR_NANOS;
import static limbic.firmware.signal.Signals.MINUTE_NANOS;
import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaveScheduleTest {
    private static final long START = 5 * HOUR_NANOS;

    private final SaveSchedule schedule = new SaveSchedule(Durations.HOUR, START);

    /** How many of a hundred changes at one moment are saved at once. */
    private int burstAt(long nanos) {
        int saves = 0;
        for (int change = 0; change < 100; change++) {
            schedule.alarmsChanged();
            saves += schedule.takeAlarms(nanos) ? 1 : 0;
        }
        return saves;
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "416666, 1", "416667, 2", "10000001, 25"})
    void checkpointsAreHourlyUnlessThatWritesOver10MegabytesADay(long bytes, long hours) {
        assertThat(SaveSchedule.usualMillis(bytes)).isEqualTo(hours * Durations.HOUR);
    }

    @Test
    void whatWasLearnedIsSavedOnceAPeriodAndTheAlarmsWithIt() {
        for (long due = START + HOUR_NANOS; due <= START + 2 * HOUR_NANOS; due += HOUR_NANOS) {
            assertThat(schedule.takeAlarms(due - 1)).isTrue();
            assertThat(schedule.dueNanos()).isEqualTo(due);
            assertThat(schedule.takeLearned(due - 1)).isFalse();
            assertThat(schedule.takeLearned(due)).isTrue();
            assertThat(schedule.takeAlarms(due)).isTrue();
        }
    }

    @Test
    void quietAlarmsAreLookedAtOnceAMinute() {
        for (long due = START + MINUTE_NANOS; due <= START + 2 * MINUTE_NANOS; due += MINUTE_NANOS) {
            assertThat(schedule.dueNanos()).isEqualTo(due);
            assertThat(schedule.takeAlarms(due - 1)).isFalse();
            assertThat(schedule.takeAlarms(due)).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "30, 30", "600, 30"})
    void aBurstHasThirtySavesAndEachQuietMinuteGivesOneBack(long minutes, int saves) {
        assertThat(burstAt(START)).isEqualTo(30);
        assertThat(burstAt(START + minutes * MINUTE_NANOS)).isEqualTo(saves);
    }

    @Test
    void aChangeThatHadToWaitIsSavedWhenItIsDue() {
        burstAt(START);
        burstAt(START + SECOND_NANOS);
        long due = schedule.dueNanos();
        assertThat(due).isCloseTo(START + MINUTE_NANOS, within(1L));
        assertThat(schedule.takeAlarms(due - 1)).isFalse();
        assertThat(schedule.takeAlarms(due)).isTrue();
        assertThat(schedule.dueNanos()).isEqualTo(due + MINUTE_NANOS);
    }
}
