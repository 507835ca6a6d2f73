package limbic.firmware.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreboardTest {
    @Property(seed = "1", tries = 30)
    void scoresAsADirectSumDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int horizon) {
        Scoreboard scores = Scoreboard.complete(
                new Shape(1, 0, 0, horizon, Durations.HOUR, LocalCalendar.of(ZoneOffset.UTC), List.of()));
        Random random = new Random(seed);
        double[] actual = random.ints(300, 0, 100).asDoubleStream().toArray();
        float[] expected = new float[horizon];
        for (int t = 0; t < actual.length; t++) {
            scores.settle((float) actual[t]);
            Arrays.fill(expected, t < 30 ? Float.NaN : t);
            scores.record(expected);
        }
        int daysBack = (horizon + 23) / 24;
        Map<Scoreboard.Entry, IntToDoubleFunction> forecasts = Map.of(
                Scoreboard.Entry.MODEL, t -> t,
                Scoreboard.Entry.PERSISTENCE, t -> actual[t],
                Scoreboard.Entry.SEASONAL, t -> actual[t + horizon - 24 * daysBack]);
        forecasts.forEach((entry, forecast) -> assertThat(scores.mae(entry, horizon, horizon))
                .isCloseTo(
                        IntStream.range(30, 300 - horizon)
                                .mapToDouble(t -> Math.abs(actual[t + horizon] - forecast.applyAsDouble(t)))
                                .average()
                                .orElseThrow(),
                        within(1e-9)));
    }

    /** Repeating the last value of a ramp is 1 off. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.75 | 25% better than a naive forecast's
            1    | no better than a naive forecast's
            1.5  | 50% worse than a naive forecast's
            """)
    void theVerdictSaysBetterOrWorse(float error, String verdict) {
        Scoreboard scores = Scoreboard.complete(new Shape(1, 0, 0, 1, 1, null, List.of()));
        assertThat(scores.verdict()).isEqualTo("not known yet");
        for (int t = 0; t < 100; t++) {
            scores.settle(t);
            scores.record(new float[] {t + 1 + error});
        }
        assertThat(scores.verdict()).isEqualTo(verdict);
    }

    @Test
    void aBoardScoresLongHorizonsFromTheForecastsThatWereIssuedForThem() {
        Scoreboard scores = Scoreboard.recent(new Shape(1, 0, 0, 192, 1, null, List.of()));
        float[] expected = new float[192];
        for (int t = 0; t < 1000; t++) {
            scores.settle(t);
            for (int h = 0; h < 192; h++) {
                expected[h] = t + h + 1 + 0.5f;
            }
            scores.record(expected);
        }
        assertThat(IntStream.rangeClosed(1, 192).mapToDouble(h -> scores.rmse(Scoreboard.Entry.MODEL, h, h)))
                .allSatisfy(rmse -> assertThat(rmse).isCloseTo(0.5, within(1e-9)));
    }
}
