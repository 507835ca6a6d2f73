package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sun multiplies. Each day here has its own cloud cover, which is forecast without error. */
class WeatherTest {
    private static final Chance CHANCE = new Chance(18);
    private static final int HOURS = 300 * 24;

    @TempDir
    Path folder;

    private static double cloud(int hour) {
        return 100 * CHANCE.uniform(0, hour / 24);
    }

    private static double sun(int hour) {
        return 4000
                * Math.max(0, Math.sin(2 * Math.PI * (hour % 24 - 6.5) / 24))
                * (1 - 0.8 * Math.pow(cloud(hour) / 100, 2));
    }

    private Result replay(IntToDoubleFunction target, IntToDoubleFunction known) throws IOException {
        String text = IntStream.range(0, HOURS)
                .mapToObj(t -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + t * Durations.HOUR) + ","
                        + target.applyAsDouble(t) + "," + known.applyAsDouble(t))
                .collect(Collectors.joining("\n", "time,power,known\n", "\n"));
        Path file = Files.writeString(folder.resolve("sun.csv"), text);
        return Result.of("replay", file, "--target", "power", "--known", "known", "--horizon", 24, "--json");
    }

    /** The share of the profile's error, which is all the weather's doing, that is left. */
    private static double left(Result result) throws IOException {
        return result.number("errors", "model", "rmse") / result.number("errors", "profile", "rmse");
    }

    @Test
    void cloudCoverScalesSolarPower() throws IOException {
        assertThat(left(replay(WeatherTest::sun, WeatherTest::cloud))).isLessThan(0.3);
    }

    @Test
    void cloudCoverScalesTheSunsPartOfANetLoad() throws IOException {
        assertThat(left(replay(
                        t -> 600 + (t % 24 > 17 ? 900 : 0) + 60 * CHANCE.normal(1, t) - sun(t), WeatherTest::cloud)))
                .isLessThan(0.35);
    }

    @Test
    void aBoughtForecastIsCorrectedForTheMorningsShade() throws IOException {
        assertThat(left(replay(t -> sun(t) * (t % 24 < 11 ? 0.3 : 0.9), WeatherTest::sun)))
                .isLessThan(0.2);
    }

    @Test
    void aGlitchInTheWeatherAheadCountsAsMissing() throws IOException {
        assertThat(left(replay(WeatherTest::sun, t -> t % 1000 == 516 ? 65535 : cloud(t))))
                .isLessThan(1.05 * left(replay(WeatherTest::sun, t -> t % 1000 == 516 ? Double.NaN : cloud(t))));
    }

    @Test
    void weatherThatIsCoarserThanTheStepIsJoinedByStraightLines() throws IOException {
        assertThat(left(replay(WeatherTest::sun, t -> t % 3 == 0 ? cloud(t) : Double.NaN)))
                .isLessThan(0.35);
    }

    @Test
    void aKnownSignalThatSaysNothingCostsNextToNothing() throws IOException {
        assertThat(left(replay(WeatherTest::sun, t -> CHANCE.normal(2, t / 6))))
                .isLessThan(1.02 * left(replay(WeatherTest::sun, t -> 0)));
    }

    /** Solar power has a ceiling and a long tail below it, and nothing at night. */
    @Test
    void theBandHoldsItsShareAtEveryHourAndIsNothingAtNight() throws IOException {
        Result result = replay(t -> sun(t) * (1 - 0.5 * Math.pow(CHANCE.uniform(3, t), 4)), t -> 0);
        for (int hour = 0; hour < 24; hour++) {
            for (String side : List.of("below", "above")) {
                assertThat(result.number("coverage", "by_hour", hour, side))
                        .as("%s at %d", side, hour)
                        .isCloseTo(sun(hour) > 0 ? 0.1 : 0, within(sun(hour) > 0 ? 0.07 : 0));
            }
        }
        assertThat(result.number("pinball", "model")).isLessThan(result.number("pinball", "profile"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void anInverterThatDrawsThreeWattsAtNightIsNotForecastFarBeyondThat(int sign) throws IOException {
        var rows = Csv.written(
                folder,
                Csv.series("1h", 600, t -> sign * (sun(t) - 3 + CHANCE.uniform(4, t))),
                "replay",
                "--horizon",
                6,
                "--quantiles",
                "0.1,0.9");
        for (String column : List.of("h1", "h6", "h6_q10", "h6_q90")) {
            assertThat(Arrays.stream(Csv.column(rows, column))
                            .skip(20)
                            .map(value -> sign * value)
                            .min()
                            .orElseThrow())
                    .as(column)
                    .isGreaterThanOrEqualTo(-6);
        }
    }

    /** A saw that rises by 1 a day: the last 28 days lie 1 to 28 below, whatever the horizon within a day. */
    @Test
    void theProfileAndThePinballLossAreAsWorkedOutByHand() throws IOException {
        Path file = Files.writeString(folder.resolve("saw.csv"), Csv.series("1h", 200 * 24, t -> t / 24));
        Result result =
                Result.of("replay", file, "--horizon", 30, "--quantiles", "0.25", "--model", "seasonal", "--json");
        assertThat(result.number("errors_by_horizon", 23, "profile", "mae")).isEqualTo(14.5);
        assertThat(result.number("errors_by_horizon", 24, "profile", "mae")).isEqualTo(15.5);
        assertThat(result.number("pinball", "profile")).isCloseTo(0.25 * (28 - 27 * 0.25 + 6 / 30.0), within(0.001));
    }
}
