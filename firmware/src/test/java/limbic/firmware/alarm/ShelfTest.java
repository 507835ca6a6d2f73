package limbic.firmware.alarm;

import static limbic.firmware.signal.Signals.MINUTE_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import limbic.firmware.control.AlarmRequester;
import limbic.firmware.control.Request;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShelfTest {
    private Verdict verdict = Verdict.MET;

    private Alarm alarm() {
        return new Alarm(
                AlarmSpec.plain("a", new FaultTrigger(List.of(0))), (now, active, finding) -> verdict, List.of());
    }

    private static Moment at(long minutesUp, long minuteOfDay, boolean dated) {
        return new Moment()
                .set(minutesUp * MINUTE_NANOS, Plant.MIDNIGHT + minuteOfDay * Durations.MINUTE, false, dated);
    }

    /** It was shelved at midnight for an hour, and it is ten past. */
    private Alarm shelved(boolean dated) {
        Alarm alarm = alarm();
        alarm.update(at(99, -1, dated));
        alarm.shelve(100 * MINUTE_NANOS, 160 * MINUTE_NANOS);
        alarm.update(at(110, 10, dated));
        return alarm;
    }

    private Alarm restored(Alarm earlier, int revision) {
        Alarm alarm = alarm();
        Plant.copy(earlier, alarm, revision);
        return alarm;
    }

    @ParameterizedTest
    @ValueSource(ints = {-5000, 20, 5000})
    void whileTheBoardRunsSettingTheClockChangesNothing(int minuteOfDay) {
        Alarm alarm = shelved(true);
        alarm.update(at(120, minuteOfDay, true));
        assertThat(alarm.shelvedMillisLeft()).isEqualTo(40 * Durations.MINUTE);
        assertThat(alarm.stands()).isTrue();
        assertThat(new AlarmRequester(alarm).request(0)).isEqualTo(Request.NONE);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a short cut              | true  | 2 | 25    | true  | 35
            days without power       | true  | 2 | 5000  | true  | 0
            a clock that is behind   | true  | 2 | -5000 | true  | 50
            no date now              | true  | 2 | 5000  | false | 50
            no date then             | false | 2 | 5000  | true  | 50
            a file without the date  | true  | 1 | 5000  | true  | 50
            """)
    void afterARestartItEndsNoLaterThanByTheCalendar(
            String situation, boolean wasDated, int revision, int minuteOfDay, boolean dated, int minutesLeft) {
        Alarm alarm = restored(shelved(wasDated), revision);
        alarm.update(at(3, minuteOfDay, dated));
        assertThat(alarm.shelvedMillisLeft()).isEqualTo(minutesLeft * Durations.MINUTE);
        assertThat(alarm.state()).isEqualTo(minutesLeft > 0 ? AlarmState.SHELVED : AlarmState.UNACKNOWLEDGED);
    }

    @Test
    void aDateThatComesLateStillShortensIt() {
        Alarm alarm = restored(shelved(true), 2);
        alarm.update(at(0, -5000, false));
        alarm.takeNews();
        alarm.update(at(5, 45, true));
        assertThat(alarm.shelvedMillisLeft()).isEqualTo(15 * Durations.MINUTE);
        assertThat(alarm.takeNews()).as("so it is saved before the next cut").isTrue();
        alarm.update(at(6, 46, true));
        assertThat(alarm.takeNews()).isFalse();
    }

    @Test
    void theEndIsKnownAsSoonAsItIsShelvedAndFollowsTheClock() {
        Alarm alarm = shelved(true);
        alarm.shelve(110 * MINUTE_NANOS, 230 * MINUTE_NANOS);
        Alarm killedAtOnce = restored(alarm, 2);
        killedAtOnce.update(at(0, 100, true));
        assertThat(killedAtOnce.shelvedMillisLeft()).isEqualTo(30 * Durations.MINUTE);

        alarm.update(at(111, 71, true));
        Alarm killedLater = restored(alarm, 2);
        killedLater.update(at(0, 100, true));
        assertThat(killedLater.shelvedMillisLeft()).isEqualTo(90 * Durations.MINUTE);
    }

    @Test
    void savingLeavesTheTimeAsItIs() {
        Alarm alarm = shelved(true);
        restored(alarm, alarm.revision());
        assertThat(alarm.shelvedMillisLeft()).isEqualTo(50 * Durations.MINUTE);
        assertThat(alarm.revision()).isEqualTo(2);
    }

    @Test
    void shelvingOrRestoringIsNewsOnce() {
        Alarm alarm = shelved(true);
        assertThat(List.of(alarm.takeNews(), alarm.takeNews())).containsExactly(true, false);
        assertThat(restored(alarm, 2).takeNews()).isTrue();
        assertThat(alarm.takeNews()).isFalse();
        assertThat(restored(alarm(), 2).takeNews()).isFalse();
    }

    @Test
    void shelvingForNoTimePutsItBackInServiceAndOtherwiseDoesNothing() {
        Alarm alarm = shelved(true);
        alarm.shelve(111 * MINUTE_NANOS, 111 * MINUTE_NANOS);
        assertThat(alarm.state()).isEqualTo(AlarmState.UNACKNOWLEDGED);
        alarm.acknowledge();
        alarm.shelve(112 * MINUTE_NANOS, 112 * MINUTE_NANOS);
        assertThat(alarm.state()).isEqualTo(AlarmState.ACKNOWLEDGED);
    }

    @Test
    void anAlarmThatComesOffTheShelfIsNoLongerStarting() {
        verdict = Verdict.WAITING;
        Alarm alarm = shelved(true);
        alarm.update(at(160, 60, true));
        assertThat(new AlarmRequester(alarm).request(0)).isEqualTo(Request.NONE);
    }
}
