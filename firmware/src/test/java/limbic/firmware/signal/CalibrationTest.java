package limbic.firmware.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private static final Map<String, Calibration> KINDS = Map.of(
            "linear", new Calibration.Linear(4, -3),
            "loop", new Calibration.CurrentLoop(250, 10, 50),
            "ntc", new Calibration.Thermistor(10_000, 3950, 30_000, 4),
            "rising", new Calibration.Table(List.of(1.0, 3.0, 7.0, 8.0), List.of(10.0, 20.0, 28.0, 38.0)),
            "falling", new Calibration.Table(List.of(1.0, 3.0, 7.0), List.of(90.0, 50.0, 30.0)));

    /** At 50 °C the thermistor has 10 kΩ × exp(3950 × (1 / 323.15 − 1 / 298.15)) = 3,588 Ω. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linear  | 2.5     | 7
            loop    | 1       | 10
            loop    | 3       | 30
            loop    | 5       | 50
            ntc     | 1       | 25
            ntc     | 0.42732 | 50
            rising  | 0       | 5
            rising  | 2       | 15
            rising  | 5       | 24
            rising  | 9       | 48
            falling | 2       | 70
            falling | 5       | 40
            falling | 9       | 20
            """)
    void aReadingAndItsValueLeadToEachOther(String kind, double raw, double value) {
        assertThat(KINDS.get(kind).apply(raw)).isCloseTo(value, within(0.01));
        assertThat(KINDS.get(kind).invert(value)).isCloseTo(raw, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loop | 0.9   | true
            loop | 0.91  | false
            loop | 5.24  | false
            loop | 5.25  | true
            ntc  | 0.019 | true
            ntc  | 0.02  | false
            ntc  | 3.96  | false
            ntc  | 3.97  | true
            """)
    void anOpenOrShortedCircuitHasNoValue(String kind, double volts, boolean broken) {
        assertThat(Double.isNaN(KINDS.get(kind).apply(volts))).isEqualTo(broken);
    }
}
