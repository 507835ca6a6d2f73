package limbic.firmware.forecast.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import java.util.List;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.junit.jupiter.api.Test;

class FallbackTest {
    @Test
    void leansOnEachBaselineOnlyAtTheHorizonsWhereItDoesBetter() {
        Shape shape = new Shape(1, 0, 0, 4, Durations.HOUR, LocalCalendar.of(ZoneOffset.UTC), List.of());
        Fallback fallback = new Fallback(shape, new Knots(4), new Slots(shape));
        // For 1, 2 and 4 steps ahead: the errors of the neuron, of the last value and of yesterday.
        float[][] errors = {{2, 1, 3}, {1, 2, 2}, {2, 3, 0}};
        for (int t = 0; t < 48; t++) {
            for (int knot = 0; knot < 3; knot++) {
                PendingForecast pending = new PendingForecast(0, 0);
                pending.mean = errors[knot][0];
                pending.lastValue = errors[knot][1];
                pending.seasonAgo = errors[knot][2];
                fallback.score(knot, pending, 0, 1, true);
            }
            fallback.advance(t);
        }
        float[] leaned = new float[4];
        fallback.lean(new float[] {100, 100, 100, 100}, leaned);
        assertThat(leaned[0])
                .as("three quarters of the way to the last value")
                .isCloseTo(100 + 0.75f * (47 - 100), within(0.01f));
        assertThat(leaned[1]).isEqualTo(100);
        assertThat(leaned[3]).as("yesterday's value").isCloseTo(27, within(0.01f));
    }
}
