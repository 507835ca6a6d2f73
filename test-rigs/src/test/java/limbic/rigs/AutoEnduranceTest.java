package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.Pace;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.show.Footprint;
import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class AutoEnduranceTest {
    private static Shape shape(long stepMillis, int horizon) {
        return new Shape(1, 0, 0, horizon, stepMillis, LocalCalendar.of(ZoneOffset.UTC), List.of(0.1, 0.5, 0.9));
    }

    /** Steps a forecaster directly, which is quicker than a file. */
    private static final class Run {
        final Shape shape;
        final Forecaster forecaster;
        final Outlook[] outlooks;
        final Step step;

        Run(String model, Shape shape) {
            this.shape = shape;
            forecaster = Models.named(model).create(shape, new Settings(Models.named(model)));
            outlooks = new Outlook[] {new Outlook(shape)};
            step = new Step(shape);
            step.startMillis(SteppedRig.MONDAY_MILLIS);
        }

        Scoreboard feed(int steps, Signal signal) {
            Scoreboard scores = Scoreboard.complete(shape);
            for (int t = 0; t < steps; t++) {
                step.startMillis(step.startMillis() + shape.stepMillis());
                step.values()[0] = (float) signal.at(step.startMillis());
                scores.settle(step.values()[0]);
                forecaster.step(step, outlooks);
                scores.record(outlooks[0].expected());
            }
            return scores;
        }
    }

    /** Every number of the model, read by reflection so that none can be overlooked. */
    private static void assertAllFinite(Object object, Set<Object> seen) throws IllegalAccessException {
        if (object instanceof float[] floats) {
            assertThat(IntStream.range(0, floats.length).allMatch(i -> Float.isFinite(floats[i])))
                    .isTrue();
        } else if (object instanceof double[] doubles) {
            assertThat(Arrays.stream(doubles).allMatch(Double::isFinite)).isTrue();
        } else if (object instanceof Object[] many) {
            for (Object one : many) {
                assertAllFinite(one, seen);
            }
        } else if (object != null && object.getClass().getName().startsWith("limbic.") && seen.add(object)) {
            for (Field field : object.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                assertAllFinite(Modifier.isStatic(field.getModifiers()) ? null : field.get(object), seen);
            }
        }
    }

    @Test
    void tenYearsLeaveEveryWeightFiniteAndTheErrorNoWorse() throws IllegalAccessException {
        Signal power = new World(1, ZoneOffset.UTC, 1).signal("house.power");
        // Every year is the same, so that the last is no harder by chance.
        Signal hourly = time -> IntStream.range(0, 6)
                        .mapToDouble(i -> power.at(time % (365 * Durations.DAY) + i * 10 * Durations.MINUTE))
                        .sum()
                / 6;
        Run run = new Run("auto", shape(Durations.HOUR, 24));
        double first = run.feed(8760, hourly).rmse(Scoreboard.Entry.MODEL, 1, 24);
        run.feed(8 * 8760, hourly);
        assertThat(run.feed(8760, hourly).rmse(Scoreboard.Entry.MODEL, 1, 24)).isLessThanOrEqualTo(first);
        assertAllFinite(run.forecaster, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    @ParameterizedTest
    @CsvSource({"auto,1000,0", "auto,3600000,5", "nfn,1000,5"})
    void aMillionConstantSamplesLeaveItAbleToLearnAStep(String model, long stepMillis, double level)
            throws IllegalAccessException {
        Run run = new Run(model, shape(stepMillis, 1));
        run.feed(1_000_000, time -> level);
        run.feed(100, time -> 100);
        assertThat(run.feed(100, time -> 100).rmse(Scoreboard.Entry.MODEL, 1, 1))
                .isLessThan(1);
        assertAllFinite(run.forecaster, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    @ParameterizedTest
    @CsvSource({"1ms,30", "1s,5", "1m,60", "7m,10", "15m,192", "6h,8", "1d,14"})
    void worksAtAnyStep(String step, int horizon) {
        long stepMillis = Durations.parseMillis(step);
        Signal wave = time ->
                10 + Math.sin(2 * Math.PI * (time / stepMillis % 28) / 28) + 0.05 * new Chance(1).normal(0, time);
        Run run = new Run("auto", shape(stepMillis, horizon));
        assertThat(run.forecaster.progress(0)).isZero();
        run.feed(3000, wave);
        assertThat(run.forecaster.progress(0)).isOne();
        assertThat(run.feed(500, wave).skill()).isPositive();
    }

    @Test
    void memoryIsWithinItsLimitsAndGrowsNoFasterThanTheHorizon() {
        BiFunction<Long, Integer, Long> bytes = (stepMillis, horizon) -> {
            ForecastSpec spec = new ForecastSpec(
                    "f",
                    List.of(0),
                    List.of(),
                    List.of(),
                    stepMillis,
                    horizon,
                    List.of(0.1, 0.5, 0.9),
                    true,
                    new Settings(Models.named("auto")),
                    Pause.NEVER,
                    Optional.empty());
            return Footprint.bytes(new Forecast(
                    spec,
                    List.of(new Sensor(SensorSpec.recorded("s", Counting.NONE))),
                    LocalCalendar.of(ZoneId.of("Europe/Vienna")),
                    Pace.RECORDED));
        };
        assertThat(bytes.apply(Durations.HOUR, 24)).isLessThan(256 << 10);
        assertThat(bytes.apply(15 * Durations.MINUTE, 192)).isLessThan(2 << 20);
        assertThat(bytes.apply(15 * Durations.MINUTE, 960)).isLessThan(5 * bytes.apply(15 * Durations.MINUTE, 192));
    }

    @ParameterizedTest
    @CsvSource({"mackey-glass.csv,x,0.005", "dst-hourly-2000-2008.csv,dst_nt,4.65"})
    void beatsThePapersInOnePass(String file, String column, double bar, @TempDir Path folder) throws IOException {
        var rows = Csv.written(folder, Files.readString(Project.data("series/" + file)), "replay", "--target", column);
        assertThat(Csv.rmse(rows, 1, 3))
                .as("from the fifth value, as in the papers")
                .isLessThanOrEqualTo(bar);
    }

    @Test
    void theManualsAccuracyTablesAreWhatTheDataGive() throws IOException {
        assertThat(Files.readString(Project.ROOT.resolve("docs/auto.md"))).contains(AccuracyTable.markdown());
        assertThat(Files.readString(Project.ROOT.resolve("docs/estimates.md"))).contains(EstimateAccuracy.markdown());
        assertThat(Files.readString(Project.ROOT.resolve("docs/wear.md"))).contains(StandbyAccuracy.markdown());
    }

    @Test
    void aWeatherForecastHelpsOnNewEnglandsLoad() throws IOException {
        Path file = Project.data("series/iso-new-england-load-hourly-2004-2009.csv");
        double alone = Result.of("replay", file, "--target", "load", "--horizon", 24, "--json")
                .number("errors", "model", "rmse");
        assertThat(Result.of("replay", file, "--target", "load", "--horizon", 24, "--known", "dry", "--json")
                        .number("errors", "model", "rmse"))
                .isLessThan(0.85 * alone);
    }
}
