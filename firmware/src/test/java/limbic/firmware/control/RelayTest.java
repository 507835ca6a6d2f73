package limbic.firmware.control;

import static limbic.firmware.signal.Signals.MINUTE_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.Plant;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Signals;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A relay that is off when safe, with least times of 10 minutes on and 3 off, and a cycle every minute. */
class RelayTest {
    private static final OutputSpec SPEC =
            new OutputSpec("o", 17, true, false, 10 * Durations.MINUTE, 3 * Durations.MINUTE, 0);

    private Relay relay = new Relay(SPEC, Durations.MINUTE);
    private long minute;

    /** A cycle for each wish, where 1 is on. Returns its states. */
    private List<String> follow(String wishes, boolean dated) {
        List<String> states = new ArrayList<>();
        for (double wish : Signals.numbers(wishes)) {
            relay.update(new Moment().set(minute * MINUTE_NANOS, minute * Durations.MINUTE, false, dated));
            relay.follow(wish == 1, minute++ * MINUTE_NANOS);
            states.add(relay.on() ? "1" : "0");
        }
        return states;
    }

    /** It goes down just after its last cycle, and has its next so many minutes later. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a stop begins the time off            | 1*12      | true  | 1 | true  | 1*4 | 0*2 1*2
            which runs while the board is off     | 1*12      | true  | 3 | true  | 1   | 1
            but not without a date                | 1*12      | true  | 3 | false | 1*4 | 0*3 1
            a power cut may have come later       | 1*12      | false | 3 | true  | 1*3 | 0*2 1
            but not later than the start          | 1*12      | false | 1 | true  | 1*4 | 0*3 1
            the time on that was cut short        | 1*2       | true  | 4 | true  | 0*6 | 1*5 0
            is dropped while the time off runs    | 1*2       | true  | 1 | true  | 0*6 | 0*6
            a time off goes on through a stop     | 1*10 0*2  | true  | 1 | true  | 1*2 | 0 1
            a relay at rest is free at once       | 0*2       | false | 1 | true  | 1   | 1
            """)
    void leastTimesSpanARestart(
            String situation,
            String before,
            boolean stopped,
            int offMinutes,
            boolean dated,
            String wishes,
            String states) {
        follow(before, true);
        if (stopped) {
            relay.stop((minute - 1) * MINUTE_NANOS);
        }
        Relay next = new Relay(SPEC, Durations.MINUTE);
        Plant.copy(relay, next, relay.revision());
        relay = next;
        minute += offMinutes - 1;
        assertThat(follow(wishes, dated)).isEqualTo(Signals.words(states));
    }

    @Test
    void onlyLeastTimesAreWorthSaving() {
        assertThat(relay.running("real")).map(Part::key).containsExactly("output\treal\to\toff");
        assertThat(new Relay(new OutputSpec("o", 17, true, true, 0, 0, 0), 1000).running("real"))
                .isEmpty();
    }
}
