package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No model stays far worse than repeating the last value. The noise is 20, so that baseline's error is 28. */
class SurprisesTest {
    private static final Chance CHANCE = new Chance(36);
    private static final int DAY = 24;
    private static final int CHANGE = 30 * DAY;
    private static final int END = CHANGE + 10 * DAY;

    @TempDir
    Path folder;

    private static double steady(int hour) {
        return 500 + 20 * CHANCE.normal(0, hour);
    }

    private static double cycling(int hour) {
        return steady(hour) + (hour % DAY >= 8 && hour % DAY < 17 ? 8000 : 0);
    }

    private List<Map<String, String>> replay(int hours, IntToDoubleFunction value, String flags) throws IOException {
        return Csv.written(folder, Csv.series("1h", hours, value), "replay", (Object[]) flags.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 4500, 1.2",
        "nfn, 4500, 1.2",
        "smn --set generations=20, 4500, 1.2",
        "auto, 1000, 2",
        "nfn, -400, 2"
    })
    void aStepIsFollowedFromItsSecondReading(String model, double step, double times) throws IOException {
        var rows = replay(END, t -> steady(t) + (t >= CHANGE ? step : 0), "--model " + model);
        assertThat(Csv.rmse(rows, 1, CHANGE + 1)).isLessThan(times * 28);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "nfn", "amhnfs", "adbel", "anfis --set epochs=2"})
    void aCycleThatStopsIsNoLongerForecastTwoDaysLater(String model) throws IOException {
        var rows = replay(END, t -> t < CHANGE ? cycling(t) : steady(t), "--horizon 6 --model " + model);
        assertThat(Csv.rmse(rows, 6, CHANGE + 2 * DAY)).isLessThan(1.3 * 28);
    }

    @Test
    void aMonthOfGlitchesTeachesNothing() throws IOException {
        IntToDoubleFunction glitchy =
                t -> t > 10 * DAY && t < END && CHANCE.uniform(1, t) < 0.05 ? 655_350 : cycling(t);
        double clean = Csv.rmse(replay(END + 7 * DAY, SurprisesTest::cycling, "--horizon 6"), 6, END);
        assertThat(Csv.rmse(replay(END + 7 * DAY, glitchy, "--horizon 6"), 6, END))
                .isLessThan(1.2 * clean);
    }

    @Test
    void theSecondHourOfAnIrregularLoadIsForeseen() throws IOException {
        double[] next =
                Csv.column(replay(2000, t -> t > 200 && t % 131 < 2 ? 7000 : steady(t) / 5, "--horizon 1"), "h1");
        assertThat(IntStream.range(10, 15).mapToDouble(firing -> next[131 * firing]))
                .allSatisfy(watts -> assertThat(watts).isCloseTo(7000, within(1500.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "nfn"})
    void aBandIsShownOnlyOnceItHasBeenLearned(String model) throws IOException {
        var rows = replay(60, SurprisesTest::steady, "--horizon 6 --quantiles 0.1,0.9 --model " + model);
        assertThat(rows.get(0).get("h6")).isNotEmpty();
        assertThat(rows.get(8).get("h1_q90")).isEmpty();
        assertThat(rows.get(12).get("h1_q90")).isNotEmpty();
        assertThat(rows.get(12).get("h6_q90")).isEmpty();
        assertThat(rows.get(20).get("h6_q90")).isNotEmpty();
    }
}
