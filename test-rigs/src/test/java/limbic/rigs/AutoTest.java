package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default forecaster, on made-up signals whose right answer is known. */
class AutoTest {
    private static final Chance CHANCE = new Chance(1);
    private static final int DAY = 24;
    private static final int WEEK = 7 * DAY;

    @TempDir
    Path folder;

    /** Between 0 and 500 W, with an evening peak and skewed noise. */
    private static double home(int hour) {
        return (hour % DAY >= 18 && hour % DAY < 21 ? 300 : 80) * (0.7 + 0.9 * Math.pow(CHANCE.uniform(0, hour), 3));
    }

    private List<Map<String, String>> replay(int hours, IntToDoubleFunction value, Object... flags) throws IOException {
        Object[] all = Stream.concat(Stream.of("--horizon", DAY, "--quantiles", "0.1,0.5,0.9"), Stream.of(flags))
                .toArray();
        return Csv.written(folder, Csv.series("1h", hours, value), "replay", all);
    }

    private static double naiveRmse(IntToDoubleFunction value, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(t -> Math.pow(value.applyAsDouble(t) - value.applyAsDouble(t - DAY), 2))
                .average()
                .orElseThrow());
    }

    @Test
    void beatsYesterdayWithinItsFirstWeek() throws IOException {
        assertThat(Csv.rmse(replay(WEEK, AutoTest::home), 12, 2 * DAY))
                .isLessThan(naiveRmse(AutoTest::home, 2 * DAY + 12, WEEK));
    }

    @Test
    void daysAreUnbiasedAndBandsAreCalibratedOrderedAndNeverNegative() throws IOException {
        IntToDoubleFunction sun = t -> Math.max(0, Math.sin(2 * Math.PI * (t - 6) / DAY)) * home(t / DAY);
        for (IntToDoubleFunction signal : List.of(AutoTest::home, sun)) {
            var rows = replay(30 * WEEK, signal);
            DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
            DoubleSummaryStatistics above = new DoubleSummaryStatistics();
            DoubleSummaryStatistics reached = new DoubleSummaryStatistics();
            for (int h = 1; h <= DAY; h++) {
                double[] mean = Csv.column(rows, "h" + h);
                double[][] band = {
                    Csv.column(rows, "h" + h + "_q10"),
                    Csv.column(rows, "h" + h + "_q50"),
                    Csv.column(rows, "h" + h + "_q90")
                };
                for (int t = 4 * WEEK; t < rows.size(); t++) {
                    assertThat(0 <= band[0][t] && band[0][t] <= band[1][t] && band[1][t] <= band[2][t] && mean[t] >= 0)
                            .isTrue();
                    errors.accept(mean[t] - signal.applyAsDouble(t + h));
                    above.accept(signal.applyAsDouble(t + h) > band[2][t] ? 1 : 0);
                    reached.accept(signal.applyAsDouble(t + h) >= band[2][t] ? 1 : 0);
                }
            }
            assertThat(errors.getAverage()
                            / IntStream.range(0, 30 * WEEK)
                                    .mapToDouble(signal)
                                    .average()
                                    .orElseThrow())
                    .isBetween(-0.02, 0.02);
            // The two differ where values tie, as they do at night.
            assertThat(above.getAverage()).isLessThan(0.12);
            assertThat(reached.getAverage()).isGreaterThan(0.08);
        }
    }

    @Test
    void wattsAndKilowattsGiveTheSameForecast() throws IOException {
        double[] watts = Csv.column(replay(6 * WEEK, AutoTest::home), "h5");
        double[] kilowatts = Csv.column(replay(6 * WEEK, t -> home(t) / 1000), "h5");
        assertThat(Arrays.stream(kilowatts).map(value -> 1000 * value).toArray())
                .containsExactly(watts, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-03-28T12:00:00+01:00", "2026-10-24T12:00:00+02:00"})
    void acrossAClockChangeStepsStayEvenAndTheProfileFollowsTheLocalClock(String noonBefore) throws IOException {
        IntFunction<ZonedDateTime> local = t -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + t * Durations.HOUR)
                .atZone(ZoneId.of("Europe/Vienna"));
        var rows = replay(
                43 * WEEK,
                t -> (local.apply(t).getHour() == 7 ? 1000 : 100) + CHANCE.normal(0, t),
                "--zone",
                "Europe/Vienna");
        int issued = rows.stream().map(row -> row.get("time")).toList().indexOf(noonBefore);
        for (int h = 1; h <= DAY; h++) {
            assertThat(OffsetDateTime.parse(rows.get(issued + h).get("time")))
                    .isEqualTo(local.apply(issued + h).toOffsetDateTime());
            assertThat(Double.parseDouble(rows.get(issued).get("h" + h)))
                    .isCloseTo(local.apply(issued + h).getHour() == 7 ? 1000 : 100, within(20.0));
        }
    }

    @Test
    void forecastsKeepTheirRhythmThroughAGapAndNothingIsLearnedFromIt() throws IOException {
        var rows = replay(12 * WEEK, t -> t >= 6 * WEEK && t < 11 * WEEK ? Double.NaN : home(t));
        Map<String, String> lastInTheGap = rows.get(11 * WEEK - 1);
        assertThat(Double.parseDouble(lastInTheGap.get("h20"))).as("19:00").isBetween(240.0, 320.0);
        assertThat(lastInTheGap.get("h20_q90"))
                .as("a week earlier in the gap")
                .isEqualTo(rows.get(10 * WEEK - 1).get("h20_q90"));
        assertThat(Csv.rmse(rows, 3, 11 * WEEK))
                .isLessThan(1.03 * Csv.rmse(replay(7 * WEEK, t -> home(t < 6 * WEEK ? t : t + 5 * WEEK)), 3, 6 * WEEK));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e300", "1e15", "-1e15"})
    void recoversFromOneBadValue(String bad) throws IOException {
        String clean = Csv.series("1h", 8 * WEEK, AutoTest::home);
        double usual = Csv.rmse(Csv.written(folder, clean, "replay"), 1, 7 * WEEK);
        String spoiled = clean.replaceFirst("(?m)^(2026-02-08T05:00:00Z),.*", "$1," + bad);
        assertThat(spoiled).isNotEqualTo(clean);
        assertThat(Csv.rmse(Csv.written(folder, spoiled, "replay"), 1, 7 * WEEK))
                .isLessThan(1.1 * usual);
    }

    @Test
    void adaptsWhenWeeksOfHalfAKilowattBecomeSeven() throws IOException {
        var rows = replay(7 * WEEK, t -> home(t) + (t >= 6 * WEEK ? 7000 : 0));
        for (String column : List.of("h1", "h12", "h24")) {
            assertThat(Arrays.stream(Csv.column(rows, column)).max().orElseThrow())
                    .as(column)
                    .isLessThan(14_000);
        }
        assertThat(Csv.column(rows, "h1")[6 * WEEK + 12]).isBetween(6000.0, 8000.0);
        assertThat(Csv.rmse(rows, DAY, 6 * WEEK + 4 * DAY)).isLessThan(1000);
    }

    @Test
    void followsAHolidayAndHasNotForgottenHomeAfterIt() throws IOException {
        IntToDoubleFunction away = t -> t >= 10 * WEEK && t < 12 * WEEK ? 40 + CHANCE.normal(1, t) : home(t);
        var rows = replay(13 * WEEK, away);
        assertThat(Csv.rmse(rows.subList(0, 12 * WEEK), 12, 11 * WEEK))
                .as("while away")
                .isLessThan(15);
        assertThat(Csv.rmse(rows, 12, 12 * WEEK + DAY))
                .as("once back")
                .isLessThan(1.25 * naiveRmse(away, 12 * WEEK + DAY + 12, 13 * WEEK));
    }

    @Test
    void usesAnInputThatLeadsAndOneThatIsKnownAhead() throws IOException {
        IntToDoubleFunction cause = t -> CHANCE.normal(3, t);
        Path file = Files.writeString(
                folder.resolve("two.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(t -> (cause.applyAsDouble(t - 1) + Math.abs(cause.applyAsDouble(t))) + ","
                                + cause.applyAsDouble(t))
                        .collect(joining("\n", "effect,cause\n", "\n")));
        double[] rmse = new double[3];
        List<List<Object>> flags = List.of(List.of(), List.of("--inputs", "cause"), List.of("--known", "cause"));
        for (int i = 0; i < 3; i++) {
            rmse[i] = Result.of(Stream.concat(
                                    Stream.of("replay", file, "--target", "effect", "--json"), flags.get(i).stream())
                            .toArray())
                    .number("errors", "model", "rmse");
        }
        assertThat(rmse[1]).isLessThan(0.6 * rmse[0]);
        assertThat(rmse[2]).isLessThan(0.2 * rmse[1]);
        assertThat(Result.of("replay", file, "--target", "effect", "--known", "cause")
                        .ok())
                .contains("given the true future of cause");
    }

    @Test
    void aScheduleTellsOfADayOffInAdvance() throws HardwareException {
        String daysOff = IntStream.range(0, 14)
                .mapToObj(i -> "'" + LocalDate.of(2026, 1, 8).plusDays(5 * i) + "'")
                .collect(joining(","));
        SteppedRig rig = new SteppedRig(
                SteppedRig.ONE_SENSOR.replace("[board]", "[board]\nsample_period = '1m'") + """
                [schedule.shift]
                from = "08:00"
                until = "16:00"
                except = [%s]
                [forecast.load]
                target = "power"
                known = ["shift"]
                step = "1h"
                horizon = 24
                """.formatted(daysOff));
        KnownAhead shift = rig.config.forecasts().get(0).known().get(0);
        rig.signals[0] = time -> 200 + 3000 * shift.at(time + 1000) + 20 * CHANCE.normal(0, time);
        assertThat(rig.run("67d").forecast().outlook(0).expected()[12])
                .as("noon of a working day")
                .isBetween(2900f, 3500f);
        assertThat(rig.run("1d").forecast().outlook(0).expected()[12])
                .as("noon of a day off")
                .isLessThan(600f);
    }

    @Test
    void aPerfectDailyRhythmIsForecastAtEveryHorizon(@TempDir Path scratch) throws IOException {
        var rows =
                Csv.written(scratch, Csv.series("1h", 1000, t -> t % 24 == 18 ? 3000 : 300), "replay", "--horizon", 24);
        for (int ahead = 1; ahead <= 24; ahead++) {
            assertThat(Csv.rmse(rows, ahead, 700)).as("%d ahead", ahead).isLessThan(5);
        }
    }
}
