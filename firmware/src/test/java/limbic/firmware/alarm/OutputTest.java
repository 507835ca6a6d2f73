package limbic.firmware.alarm;

import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Signals;
import limbic.hal.InputPin;
import limbic.hal.OutputPin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long TENTH = SECOND_NANOS / 10;

    private static final class Pin implements OutputPin, InputPin {
        final List<Boolean> written = new ArrayList<>();
        boolean high;
        boolean closed;

        @Override
        public void set(boolean level) {
            written.add(level);
        }

        @Override
        public boolean isHigh() {
            return high;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private final Pin pin = new Pin();
    private final Map<String, Verdict> verdicts = new HashMap<>();

    /** It has an on-delay of so many seconds, and finds whatever {@link #judge} says. */
    private Alarm alarm(String name, int delay, boolean blinks, FaultPolicy policy) {
        return new Alarm(
                new AlarmSpec(
                        name, new FaultTrigger(List.of(0)), delay * 1000L, 0, false, blinks, OptionalInt.of(0), policy),
                (now, active, finding) -> verdicts.get(name));
    }

    private Alarm judge(Alarm alarm, Verdict verdict) {
        verdicts.put(alarm.spec().name(), verdict);
        alarm.update(new Moment().set(0, 0));
        return alarm;
    }

    private Output output(boolean activeHigh, boolean safeOn, Alarm... alarms) {
        return new Output(
                0, new Relay(new OutputSpec("o", 17, activeHigh, safeOn, 0, 0, 0), 1000), pin, List.of(alarms));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | ON   | 0 | WAITING       | STARTING
            false | ON   | 0 | WAITING       | NONE
            true  | ON   | 0 | CLEAR         | NONE
            true  | ON   | 0 | LEARNING      | NONE
            true  | ON   | 0 | CLEAR WAITING | NONE
            true  | ON   | 5 | MET           | STARTING
            true  | ON   | 5 | CLEAR MET     | NONE
            false | ON   | 0 | MET           | ALARM
            false | ON   | 0 | BLIND         | SENSOR_FAULT
            true  | HOLD | 0 | BLIND         | STARTING
            true  | HOLD | 0 | CLEAR BLIND   | NONE
            true  | OFF  | 0 | BLIND         | NONE
            false | OFF  | 0 | MET BLIND     | ALARM
            """)
    void anOutputIsOnForAReason(boolean safeOn, FaultPolicy policy, int delay, String history, Reason reason) {
        Alarm alarm = alarm("a", delay, false, policy);
        Output output = output(true, safeOn, alarm);
        assertThat(output.reason()).isEqualTo(safeOn ? Reason.STARTING : Reason.NONE);
        Signals.words(history).forEach(verdict -> judge(alarm, Verdict.valueOf(verdict)));
        assertThat(output.update(0)).isEqualTo(NEVER);
        assertThat(output.reason()).isEqualTo(reason);
        assertThat(output.on()).isEqualTo(output.high()).isEqualTo(reason != Reason.NONE);
    }

    @ParameterizedTest
    @CsvSource({"BLIND, MET, second", "MET, BLIND, first", "MET, MET, first", "CLEAR, CLEAR, "})
    void theFirstOfTheStrongestRequestsIsTheCause(Verdict first, Verdict second, String cause) {
        Output output = output(
                true,
                false,
                judge(alarm("first", 0, false, FaultPolicy.ON), first),
                judge(alarm("second", 0, false, FaultPolicy.ON), second));
        output.update(0);
        assertThat(output.cause() == null ? null : output.cause().name()).isEqualTo(cause);
    }

    @ParameterizedTest
    @CsvSource({"true, false, true, false", "false, false, false, true", "true, true, , true", "false, true, , false"})
    void thePinIsWrittenOnAChangeAndLeftSafe(boolean activeHigh, boolean safeOn, Boolean raised, boolean safe) {
        try (Output output = output(activeHigh, safeOn, judge(alarm("a", 0, false, FaultPolicy.ON), Verdict.MET))) {
            output.update(0);
            output.update(1);
            assertThat(output.high()).isEqualTo(activeHigh);
        }
        assertThat(pin.written).isEqualTo(raised == null ? List.of(safe) : List.of(raised, safe));
        assertThat(pin.closed).isTrue();
    }

    @Test
    void aRelayRestsForItsLeastTimeInEachState() {
        Alarm alarm = judge(alarm("a", 0, false, FaultPolicy.ON), Verdict.MET);
        Output output = new Output(
                0, new Relay(new OutputSpec("o", 17, true, false, 3000, 5000, 0), 1000), pin, List.of(alarm));
        output.update(SECOND_NANOS);
        judge(alarm, Verdict.CLEAR);
        assertThat(output.update(4 * SECOND_NANOS - 1)).isEqualTo(4 * SECOND_NANOS);
        assertThat(output.reason()).isEqualTo(Reason.MIN_ON);
        assertThat(output.update(4 * SECOND_NANOS)).isEqualTo(NEVER);
        judge(alarm, Verdict.MET);
        assertThat(output.update(5 * SECOND_NANOS)).isEqualTo(9 * SECOND_NANOS);
        assertThat(output.reason()).isEqualTo(Reason.MIN_OFF);
        assertThat(pin.written).containsExactly(true, false);
    }

    @Test
    void itBlinksOnceASecondUntilTheAlarmIsAcknowledged() {
        Alarm alarm = judge(alarm("a", 0, true, FaultPolicy.ON), Verdict.MET);
        Output output = output(true, false, alarm, judge(alarm("quiet", 0, true, FaultPolicy.ON), Verdict.CLEAR));
        for (int tenth = 0; tenth < 20; tenth++) {
            assertThat(output.update(tenth * TENTH)).isEqualTo((tenth - tenth % 5 + 5) * TENTH);
            assertThat(output.high()).isEqualTo(tenth % 10 < 5);
            assertThat(output.on()).isTrue();
        }
        alarm.acknowledge();
        assertThat(output.update(25 * TENTH)).isEqualTo(NEVER);
        assertThat(output.high()).isTrue();
    }

    /** The pin is polled every 10 ms. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a press            | true  | 0*4 1*9          | 7
            a press to ground  | false | 1*4 0*9          | 7
            a press that rings | true  | 0*4 1 0 1*9      | 9
            a short pulse      | true  | 0*4 1*3 0*9      | -1
            stuck down         | true  | 1*20             | -1
            only let go        | true  | 1*4 0*9          | -1
            """)
    void aButtonAcknowledgesOnceItHasBeenDownFor30Ms(String what, boolean activeHigh, String levels, int pressedAt) {
        List<Alarm> alarms = Stream.of("a", "b", "c")
                .map(name -> judge(alarm(name, 0, false, FaultPolicy.ON), Verdict.MET))
                .toList();
        try (Button button = new Button(new ButtonSpec("b", 4, activeHigh, List.of(0, 2)), pin, alarms)) {
            double[] high = Signals.numbers(levels);
            for (int poll = 0; poll < high.length; poll++) {
                pin.high = high[poll] == 1;
                assertThat(button.poll(poll * Button.POLL_NANOS)).isEqualTo(poll == pressedAt);
            }
        }
        AlarmState own = pressedAt < 0 ? AlarmState.UNACKNOWLEDGED : AlarmState.ACKNOWLEDGED;
        assertThat(alarms).map(Alarm::state).containsExactly(own, AlarmState.UNACKNOWLEDGED, own);
        assertThat(pin.closed).isTrue();
    }
}
