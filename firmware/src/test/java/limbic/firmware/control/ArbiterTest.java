package limbic.firmware.control;

import static limbic.firmware.signal.Signals.SECOND_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Arming;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.FaultTrigger;
import limbic.firmware.alarm.Notice;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArbiterTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long TENTH = SECOND_NANOS / 10;

    private final Map<String, Verdict> verdicts = new HashMap<>();

    /** It has an on-delay of so many seconds, and finds whatever {@link #judge} says. */
    private Alarm alarm(String name, int delay, boolean blinks, FaultPolicy policy) {
        return new Alarm(
                new AlarmSpec(
                        name,
                        new FaultTrigger(List.of(0)),
                        delay * 1000L,
                        0,
                        false,
                        blinks,
                        OptionalInt.of(0),
                        policy,
                        Arming.ALWAYS,
                        Notice.USUAL),
                (now, active, finding) -> verdicts.get(name),
                List.of());
    }

    private Alarm judge(Alarm alarm, Verdict verdict) {
        verdicts.put(alarm.spec().name(), verdict);
        alarm.update(new Moment().set(0, 0));
        return alarm;
    }

    private Arbiter output(boolean activeHigh, boolean safeOn, Alarm... alarms) {
        return new Arbiter(
                0,
                new Relay(new OutputSpec("o", 17, activeHigh, safeOn, 0, 0, 0), 1000),
                Stream.of(alarms).map(AlarmRequester::new).toList());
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
    void anOutputIsOnForAReason(boolean safeOn, FaultPolicy policy, int delay, String history, String reason) {
        Alarm alarm = alarm("a", delay, false, policy);
        Arbiter output = output(true, safeOn, alarm);
        assertThat(output.decision().reason()).isEqualTo(safeOn ? "starting" : "none");
        Signals.words(history).forEach(verdict -> judge(alarm, Verdict.valueOf(verdict)));
        assertThat(output.update(0)).isEqualTo(NEVER);
        assertThat(output.decision().reason())
                .isEqualTo(reason.toLowerCase(Locale.ROOT).replace('_', '-'));
        assertThat(output.on()).isEqualTo(output.high()).isEqualTo(!reason.equals("NONE"));
    }

    @ParameterizedTest
    @CsvSource({"BLIND, MET, second", "MET, BLIND, first", "MET, MET, first", "CLEAR, CLEAR, "})
    void theFirstOfTheStrongestRequestsIsTheCause(Verdict first, Verdict second, String cause) {
        Arbiter output = output(
                true,
                false,
                judge(alarm("first", 0, false, FaultPolicy.ON), first),
                judge(alarm("second", 0, false, FaultPolicy.ON), second));
        output.update(0);
        assertThat(output.cause()).isEqualTo(cause);
    }

    @ParameterizedTest
    @CsvSource({"39, true, a", "41, false, plan"})
    void aRequestToStayOffPrevailsOnlyWithAHigherPriority(int priority, boolean on, String cause) {
        Requester plan = new Requester() {
            @Override
            public String name() {
                return "plan";
            }

            @Override
            public List<Integer> outputs() {
                return List.of(0);
            }

            @Override
            public Request request(int output) {
                return new Request(priority, false, false, "planned", "");
            }
        };
        Requester raised = new AlarmRequester(judge(alarm("a", 0, false, FaultPolicy.ON), Verdict.MET));
        Arbiter output =
                new Arbiter(0, new Relay(new OutputSpec("o", 17, false, false, 0, 0, 0), 1000), List.of(plan, raised));
        output.update(0);
        assertThat(output.on()).isEqualTo(on).isNotEqualTo(output.high());
        assertThat(output.cause()).isEqualTo(cause);
    }

    @Test
    void aRelayRestsForItsLeastTimeInEachState() {
        Alarm alarm = judge(alarm("a", 0, false, FaultPolicy.ON), Verdict.MET);
        Arbiter output = new Arbiter(
                0,
                new Relay(new OutputSpec("o", 17, true, false, 3000, 5000, 0), 1000),
                List.of(new AlarmRequester(alarm)));
        output.update(SECOND_NANOS);
        judge(alarm, Verdict.CLEAR);
        assertThat(output.update(4 * SECOND_NANOS - 1)).isEqualTo(4 * SECOND_NANOS);
        assertThat(output.decision().reason()).isEqualTo("min-on");
        assertThat(output.update(4 * SECOND_NANOS)).isEqualTo(NEVER);
        judge(alarm, Verdict.MET);
        assertThat(output.update(5 * SECOND_NANOS)).isEqualTo(9 * SECOND_NANOS);
        assertThat(output.decision().reason()).isEqualTo("min-off");
        assertThat(output.high()).isFalse();
    }

    @Test
    void itBlinksOnceASecondUntilTheAlarmIsAcknowledged() {
        Alarm alarm = judge(alarm("a", 0, true, FaultPolicy.ON), Verdict.MET);
        Arbiter output = output(true, false, alarm, judge(alarm("quiet", 0, true, FaultPolicy.ON), Verdict.CLEAR));
        for (int tenth = 0; tenth < 20; tenth++) {
            assertThat(output.update(tenth * TENTH)).isEqualTo((tenth - tenth % 5 + 5) * TENTH);
            assertThat(output.high()).isEqualTo(tenth % 10 < 5);
            assertThat(output.on()).isTrue();
        }
        alarm.acknowledge();
        assertThat(output.update(25 * TENTH)).isEqualTo(NEVER);
        assertThat(output.high()).isTrue();
    }
}
