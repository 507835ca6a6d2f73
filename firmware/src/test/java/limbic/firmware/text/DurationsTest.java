package limbic.firmware.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @Property(seed = "1")
    void whatIsFormattedParsesBack(@ForAll @LongRange(max = 3_000_000_000_000L) long millis) {
        assertThat(Durations.parseMillis(Durations.format(millis))).isEqualTo(millis);
    }

    @ParameterizedTest
    @CsvSource({"250ms,250", "1.5s,1500", "15 min,900000", "1h30m,5400000", "2d,172800000"})
    void readsTheUsualForms(String text, long millis) {
        assertThat(Durations.parseMillis(text)).isEqualTo(millis);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "15", "-1s", "1.5ms", "1 month", "999999999999d"})
    void refusesTheRest(String text) {
        assertThatThrownBy(() -> Durations.parseMillis(text)).isInstanceOf(InputException.class);
    }
}
