package limbic.firmware.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "12.5||12.5",
                "-1e3||-1000",
                "ON||1",
                "unavailable||NaN",
                "{\"a\":[1,{\"b\":\"7\"}]}|a.1.b|7",
                "{\"a\":null}|a|NaN",
                "{\"battery\":90}|power|NaN"
            })
    void readsNumbersAndFields(String payload, String field, double value) {
        assertThat(Double.valueOf(
                        Payloads.reading(payload, field == null ? List.of() : List.of(field.split("\\.", -1)))))
                .isEqualTo(Double.valueOf(value));
    }

    @Property(seed = "1")
    void anyTextIsAFiniteNumberUnknownOrRefused(
            @ForAll
                    @net.jqwik.api.constraints.Chars({'{', '}', '[', ']', '"', ':', ',', '9', '0', 'e', '-', '.'})
                    @net.jqwik.api.constraints.StringLength(max = 8)
                    String payload,
            @ForAll boolean json) {
        try {
            assertThat(Double.isInfinite(Payloads.reading(payload, json ? List.of("0") : List.of())))
                    .isFalse();
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("it is");
        }
    }

    @Test
    void aWeatherForecastIsInterpolatedAndKeepsThePast() {
        TimeSeries series = new TimeSeries("outdoor");
        series.update(Payloads.series("{\"1970-01-01T01:00:00+01:00\":0,\"1970-01-01T01:00:00Z\":99}", List.of()));
        series.update(Payloads.series(
                "[{\"datetime\":\"1970-01-01T01:00:00Z\",\"t\":4},{\"datetime\":\"1970-01-01T02:00:00Z\",\"t\":8}]",
                List.of("t")));

        assertThat(series.at(Durations.HOUR / 2)).isEqualTo(2);
        assertThat(series.at(Durations.HOUR * 7 / 4)).isEqualTo(7);
        assertThat(series.at(3 * Durations.HOUR)).isNaN();
    }
}
