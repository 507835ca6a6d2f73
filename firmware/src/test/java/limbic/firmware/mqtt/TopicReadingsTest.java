package limbic.firmware.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.device.Topic;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.device.SharedReadings;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicReadingsTest {
    private final List<String> log = new ArrayList<>();
    private SharedReadings readings;

    private TopicReadings sender(boolean onChange, String field) {
        readings = new SharedReadings(1, onChange);
        Topic topic = new Topic("t", field == null ? List.of() : List.of(field.split("\\.", -1)));
        return new TopicReadings(
                new TopicsSpec("d", 1000, onChange, Optional.of("lwt"), Optional.empty(), List.of(topic)),
                readings,
                new ThrottledLog(new limbic.hal.sim.SteppedClock(0), log::add));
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
        sender(true, field).read(0, payload);
        assertThat(Double.valueOf(readings.take(0))).isEqualTo(value);
        assertThat(readings.withdrawn(0)).isEqualTo(withdrawn);
    }

    @Property(seed = "1")
    void anyTextIsAFiniteNumberUnknownOrRefused(
            @ForAll @Chars({'{', '}', '[', ']', '"', ':', ',', '9', '0', 'e', '-', '.'}) @StringLength(max = 8)
                    String payload,
            @ForAll boolean json) {
        try {
            sender(false, json ? "0" : null).read(0, payload);
            assertThat(Double.isInfinite(readings.take(0))).isFalse();
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("it is");
        }
    }

    @Test
    void aValueIsHeldOnlyWhileItsSenderIsOnlineInWhicheverOrderThatIsHeard() {
        TopicReadings sender = sender(true, null);
        sender.announce("{\"state\":\"offline\"}");
        sender.read(0, "5");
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
        sender.read(0, "{\"Time\":\"x\",\"ENERGY\":{\"Power\":[1,2]}}");
        sender.read(0, "{\"ENERGY\":{\"power\":3}}");
        sender.read(0, "{\"Time\":\"x\"}");
        assertThat(log).singleElement().asString().endsWith("'ENERGY.power'; the last has 'Time', 'ENERGY.Power.0'");
        assertThatThrownBy(() -> sender(false, null).read(0, "{\"w\":1}")).hasMessageEndingWith("give field, from 'w'");
    }
}
