package limbic.firmware.link.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.device.Topic;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.SharedReadings;
import limbic.hal.sim.SteppedClock;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicReadingsTest {
    private final List<String> log = new ArrayList<>();
    private final SteppedClock clock = new SteppedClock(0);
    private SharedReadings readings;

    private TopicReadings sender(boolean onChange, String field) {
        readings = onChange ? SharedReadings.holding(1, clock) : new SharedReadings(1);
        Topic topic = new Topic("t", field == null ? List.of() : List.of(field.split("\\.", -1)));
        return new TopicReadings(
                new TopicsSpec("d", 1000, onChange, Optional.of("lwt"), Optional.empty(), List.of(topic)),
                readings,
                new ThrottledLog(new SteppedClock(0), log::add));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12.5                    |       | 12.5  | false
            -1e3                    |       | -1000 | false
            ON                      |       | 1     | false
            not_home                |       | 0     | false
            unavailable             |       | NaN   | true
            {"a":[1,{"b":"7"}]}     | a.1.b | 7     | false
            {"value":null}          | value | NaN   | true
            ''                      | value | NaN   | true
            {"battery":90}          | power | NaN   | false
            """)
    void readsNumbersAndFieldsAndTellsNoValueFromNoWord(String payload, String field, Double value, boolean withdrawn) {
        sender(true, field).read(0, new Payload(payload, false));
        assertThat(Double.valueOf(readings.take(0))).isEqualTo(value);
        assertThat(readings.withdrawn(0)).isEqualTo(withdrawn);
    }

    @Property(seed = "1")
    void anyTextIsAFiniteNumberUnknownOrRefused(
            @ForAll @Chars({'{', '}', '[', ']', '"', ':', ',', '9', '0', 'e', '-', '.'}) @StringLength(max = 8)
                    String payload,
            @ForAll boolean json) {
        try {
            sender(false, json ? "0" : null).read(0, new Payload(payload, false));
            assertThat(Double.isInfinite(readings.take(0))).isFalse();
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("it is");
        }
    }

    @Test
    void aValueIsHeldOnlyWhileItsSenderIsOnlineInWhicheverOrderThatIsHeard() {
        TopicReadings sender = sender(true, null);
        sender.announce("{\"state\":\"offline\"}");
        sender.read(0, new Payload("5", false));
        assertThat(readings.withdrawn(0)).isTrue();
        sender.announce("Online");
        assertThat(List.of(readings.take(0), readings.take(0))).containsOnly(5.0);
        sender.loseTheBroker();
        sender.announce("online");
        assertThat(readings.take(0)).isNaN();
        assertThat(readings.withdrawn(0)).isTrue();
    }

    @Test
    void aFieldThatHasNeverComeIsLoggedWithThoseThatDid() {
        TopicReadings sender = sender(false, "ENERGY.power");
        sender.read(0, new Payload("{\"Time\":\"x\",\"ENERGY\":{\"Power\":[1,2]}}", false));
        sender.read(0, new Payload("{\"ENERGY\":{\"power\":3}}", false));
        sender.read(0, new Payload("{\"Time\":\"x\"}", false));
        assertThat(log).singleElement().asString().endsWith("'ENERGY.power'; the last has 'Time', 'ENERGY.Power.0'");
        assertThatThrownBy(() -> sender(false, null).read(0, new Payload("{\"w\":1}", false)))
                .hasMessageEndingWith("give field, from 'w'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "offline",
                "nan",
                "null",
                "7",
                "{\"a\":",
                "{\"a\":null}",
                "{\"a\":{\"t\":nan}}",
                "{\"a\":{\"t\":{}}}"
            })
    void whatIsNoNumberEndsTheReadingBeforeItForEitherKindOfSender(String payload) {
        for (boolean onChange : List.of(true, false)) {
            TopicReadings sender = sender(onChange, "a.t");
            sender.read(0, new Payload("{\"a\":{\"t\":60}}", false));
            catchThrowable(() -> sender.read(0, new Payload(payload, false)));
            assertThat(readings.withdrawn(0)).isTrue();
        }
    }

    @Test
    void aBareNanCostsOnlyItsOwnField() {
        sender(false, "w").read(0, new Payload("{\"nan \\\" inf\":-nan,\"t\":[INF,ovf],\"w\":77}", false));
        assertThat(readings.take(0)).isEqualTo(77);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBacklogGivesNoReadingUntilItHasBeenWorkedOff(boolean onChange) {
        TopicReadings sender = sender(onChange, null);
        SteppedClock clock = new SteppedClock(0);
        Backlog backlog = new Backlog(clock::nanos);
        backlog.watch(() -> clock.nanos() < 3_000_000_000L);
        List<Double> read = new ArrayList<>();
        for (long second = 0; second < 3; second++) {
            sender.setBehind(backlog.isOld());
            sender.read(0, new Payload(Long.toString(second), false));
            read.add(readings.take(0));
            clock.sleepUntil(clock.nanos() + 1_000_000_000L);
        }
        sender.setBehind(backlog.isOld());
        read.add(readings.take(0));
        assertThat(read).containsExactly(0.0, 1.0, Double.NaN, 2.0);
    }

    @Test
    void neitherARepeatedOnlineNorARetainedCopyMakesAReadingYounger() {
        TopicReadings sender = sender(true, null);
        sender.read(0, new Payload("5", false));
        clock.sleepUntil(7);
        sender.announce("online");
        assertThat(readings.isKept(0)).isFalse();
        sender.loseTheBroker();
        sender.read(0, new Payload("5", true));
        assertThat(readings.ageNanos(0)).isEqualTo(7);
        assertThat(readings.isKept(0)).isTrue();
    }
}
