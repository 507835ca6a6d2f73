package limbic.firmware.learn.soft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.learn.soft.Explanation.Effect;
import limbic.firmware.learn.soft.Explanation.Rule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoftSensorTest {
    private static final double NOISE = 0.2;

    private final Random random = new Random(1);

    /** A parabola in the first input, a line in the second, and nothing in any other. */
    private static double truth(double[] x) {
        return 40 + 0.004 * (x[0] - 100) * (x[0] - 100) + 0.3 * x[1];
    }

    private double[] inputs() {
        return new double[] {50 + 100 * random.nextDouble(), 20 * random.nextDouble(), random.nextGaussian()};
    }

    private SoftSensor teach(
            SoftSensor sensor, int steps, Supplier<double[]> inputs, ToDoubleFunction<double[]> truth) {
        for (int step = 0; step < steps; step++) {
            double[] x = inputs.get();
            sensor.step(x);
            sensor.learn(0, truth.applyAsDouble(x) + NOISE * random.nextGaussian());
        }
        return sensor;
    }

    private SoftSensor taught() {
        return teach(new SoftSensor(new Setup(3, 1)), 3000, this::inputs, SoftSensorTest::truth);
    }

    private static double rmse(SoftSensor sensor, Supplier<double[]> inputs, ToDoubleFunction<double[]> truth) {
        double squares = 0;
        for (int step = 0; step < 500; step++) {
            double[] x = inputs.get();
            sensor.step(x);
            squares += Math.pow(sensor.estimate(0) - truth.applyAsDouble(x), 2);
        }
        return Math.sqrt(squares / 500);
    }

    private static double widthAt(SoftSensor sensor, double... x) {
        sensor.step(x);
        return sensor.high(0) - sensor.low(0);
    }

    /** Without noise the ridge is at its least, and inputs that repeat make the copies collinear. */
    @Property(tries = 25, seed = "1")
    void anExactFunctionOfRepeatingInputsIsLearnedWithoutBreakingTheFit(@ForAll long seed) {
        Random dice = new Random(seed);
        int[] periods = dice.ints(2 + dice.nextInt(5), 2, 110).toArray();
        SoftSensor sensor = new SoftSensor(new Setup(periods.length, 1));
        for (int step = 0; step < 4200; step++) {
            int now = step;
            double[] x = Arrays.stream(periods)
                    .mapToDouble(period -> 50 + 100.0 * (now * 113 % period) / period)
                    .toArray();
            sensor.step(x);
            if (step > 500) {
                assertThat(Math.abs(sensor.estimate(0) - truth(x))).isLessThan(1);
            }
            sensor.learn(0, truth(x));
        }
    }

    @Test
    void theBandFollowsErrorsThatLastWithinTwoReadings() {
        SoftSensor sensor = teach(taught(), 2, this::inputs, x -> truth(x) + 15);
        double[] x = inputs();
        sensor.step(x);
        assertThat(sensor.high(0)).isGreaterThan(truth(x) + 15);
        assertThat(widthAt(teach(sensor, 1, this::inputs, SoftSensorTest::truth), x))
                .isLessThan(5 * NOISE);
    }

    @Test
    void itsBandHoldsFourReadingsInFive() {
        SoftSensor sensor = taught();
        assertThat(rmse(sensor, this::inputs, SoftSensorTest::truth)).isLessThan(NOISE);
        int inside = 0;
        for (int step = 0; step < 2000; step++) {
            double[] x = inputs();
            sensor.step(x);
            double reading = truth(x) + NOISE * random.nextGaussian();
            inside += reading >= sensor.low(0) && reading <= sensor.high(0) ? 1 : 0;
        }
        assertThat(inside / 2000.0).isCloseTo(0.8, within(0.06));
    }

    @Test
    void onlyTheUnitsLearnAnInteractionAndOnlyTheLinearPartExtrapolates() {
        Supplier<double[]> square = () -> new double[] {2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1};
        ToDoubleFunction<double[]> saddle = x -> 9 * x[0] * x[1];
        Setup additive = new Setup(2, 1, Set.of(Layer.LINEAR, Layer.NEO_FUZZY), 0, false, 0);
        // The saddle's own deviation is 3.
        assertThat(rmse(teach(new SoftSensor(additive), 2000, square, saddle), square, saddle))
                .isGreaterThan(2.7);
        assertThat(rmse(teach(new SoftSensor(new Setup(2, 1)), 2000, square, saddle), square, saddle))
                .isLessThan(0.6);
        SoftSensor line = teach(new SoftSensor(new Setup(2, 1)), 2000, square, x -> 10 * x[0]);
        line.step(new double[] {3, 0});
        assertThat(line.estimate(0)).isCloseTo(30, within(3.0));
    }

    @Test
    void theBandWidensForUnfamiliarAndMissingInputsUntilThereAreTooFew() {
        SoftSensor sensor = taught();
        double usual = widthAt(sensor, 100, 10, 0);
        assertThat(widthAt(sensor, 100, 10, Double.NaN)).isLessThan(1.3 * usual);
        assertThat(widthAt(sensor, 100, 60, 0)).isGreaterThan(3 * usual);
        assertThat(widthAt(sensor, 100, Double.NaN, 0)).isGreaterThan(3 * usual);
        assertThat(sensor.hasEnoughInputs(0)).isTrue();
        sensor.step(new double[] {Double.NaN, Double.NaN, 0});
        assertThat(sensor.hasEnoughInputs(0)).isFalse();
    }

    @Test
    void aConstantInputAndTwoEqualOnesDoNoHarm() {
        Supplier<double[]> inputs = () -> {
            double[] x = inputs();
            return new double[] {x[0], x[1], x[1], 101_325};
        };
        SoftSensor sensor = teach(new SoftSensor(new Setup(4, 1)), 3000, inputs, SoftSensorTest::truth);
        assertThat(rmse(sensor, inputs, SoftSensorTest::truth)).isLessThan(NOISE);
        Effect last = sensor.explain(0).effects().get(3);
        assertThat(last).isEqualTo(new Effect(3, 0, List.of(), List.of(), 0));
    }

    @ParameterizedTest
    @CsvSource({"0,1e9", "1,-9999", "5,1e9", "40,65535", "40,1e300", "1500,-1e12"})
    void oneWildValueLeavesNoTrace(int at, double wild) {
        for (boolean inTheTarget : new boolean[] {false, true}) {
            SoftSensor sensor = teach(new SoftSensor(new Setup(3, 1)), at, this::inputs, SoftSensorTest::truth);
            sensor.step(new double[] {inTheTarget ? 100 : wild, 10, 0});
            sensor.learn(0, inTheTarget ? wild : 43);
            teach(sensor, 2000 - at, this::inputs, SoftSensorTest::truth);
            assertThat(rmse(sensor, this::inputs, SoftSensorTest::truth)).isLessThan(1.5 * NOISE);
        }
    }

    @Test
    void withoutATargetThereIsNoEstimate() {
        SoftSensor sensor = teach(new SoftSensor(new Setup(3, 1)), 1000, this::inputs, x -> Double.NaN);
        assertThat(sensor.estimate(0)).isNaN();
        assertThat(sensor.explain(0).effects()).isEmpty();
    }

    @Test
    void aLateReadingIsLearnedAsOfItsOwnStepUnlessThatWasWithheld() {
        SoftSensor sensor = new SoftSensor(new Setup(3, 1, Set.of(Layer.values()), 0, false, 50));
        List<Double> samples = new ArrayList<>();
        for (int step = 0; step < 3050; step++) {
            double[] x = inputs();
            sensor.step(x);
            samples.add(truth(x) + (step < 1000 ? 100 : 0));
            if (step < 1000) {
                sensor.withhold();
            }
            sensor.learn(0, step < 50 ? Double.NaN : samples.get(step - 50));
        }
        assertThat(sensor.examples(0)).isEqualTo(2000);
        assertThat(rmse(sensor, this::inputs, SoftSensorTest::truth)).isLessThan(NOISE);
    }

    @Test
    void theCurvesRanksAndRulesAreThoseOfTheFunction() {
        Explanation found = taught().explain(0);
        assertThat(found.effects()).extracting(Effect::input).containsExactly(0, 1, 2);
        assertThat(found.effects().get(2).share()).isLessThan(0.02);
        Effect parabola = found.effects().get(0);
        for (int point = 0; point < parabola.values().size(); point++) {
            assertThat(parabola.estimates().get(point))
                    .isCloseTo(truth(new double[] {parabola.values().get(point), 10}), within(0.5));
        }
        assertThat(found.rules()).hasSize(8);
        List<double[]> fresh = Stream.generate(this::inputs).limit(20_000).toList();
        for (Rule rule : found.rules()) {
            DoubleSummaryStatistics applying = fresh.stream()
                    .filter(x -> rule.terms().stream()
                            .allMatch(term -> x[term.input()] >= term.from() && x[term.input()] <= term.to()))
                    .mapToDouble(SoftSensorTest::truth)
                    .summaryStatistics();
            assertThat(rule.estimate()).isCloseTo(applying.getAverage(), within(0.6));
            assertThat(rule.share()).isCloseTo(applying.getCount() / 20_000.0, within(0.03));
        }
    }

    @Test
    void itFindsHowLateEachInputActs() {
        double[] x = new double[2];
        double[] lagged = new double[1];
        Supplier<double[]> steps = () -> {
            Arrays.setAll(x, i -> random.nextInt(40) == 0 ? random.nextGaussian() : x[i]);
            // Half of a change has arrived after ten steps.
            lagged[0] += (1 - Math.pow(0.5, 0.1)) * (x[0] - lagged[0]);
            return x;
        };
        SoftSensor sensor = teach(new SoftSensor(new Setup(2, 1)), 5000, steps, now -> 5 * lagged[0] + 2 * now[1]);
        List<Effect> effects = sensor.explain(0).effects();
        assertThat(effects.get(0).delaySteps()).isBetween(8L, 11L);
        assertThat(effects.get(1).delaySteps()).isZero();
    }

    @Test
    void workThatIsSpreadOutAndAStateThatIsRestoredLearnAsWell() {
        SoftSensor slow = new SoftSensor(new Setup(3, 1));
        slow.limitWork(20_000);
        teach(slow, 3000, this::inputs, SoftSensorTest::truth);
        ByteBuffer bytes = ByteBuffer.allocate(1 << 20);
        slow.exchange(State.savingTo(bytes));
        SoftSensor restored = new SoftSensor(new Setup(3, 1));
        restored.exchange(State.restoringFrom(bytes.flip()));
        assertThat(rmse(restored, this::inputs, SoftSensorTest::truth)).isLessThan(NOISE);
        teach(restored, 300, this::inputs, SoftSensorTest::truth);
        assertThat(rmse(restored, this::inputs, SoftSensorTest::truth)).isLessThan(NOISE);
    }

    @Property(tries = 60, seed = "1")
    void anyReadingsGiveAFiniteEstimateWithinItsBand(@ForAll long seed) {
        Random dice = new Random(seed);
        double[] odd = {0, 1, -1, 1e-30, 1e17, -1e17, Double.NaN, Double.POSITIVE_INFINITY, Double.MIN_VALUE};
        double oddShare = dice.nextDouble();
        double scale = Math.pow(10, dice.nextInt(30) - 15);
        DoubleSupplier any =
                () -> dice.nextDouble() < oddShare ? odd[dice.nextInt(odd.length)] : scale * dice.nextGaussian();
        SoftSensor sensor = new SoftSensor(new Setup(2, 1, Set.of(Layer.values()), 3_600_000, true, 0));
        for (int step = 0; step < 300; step++) {
            sensor.step(new double[] {any.getAsDouble(), any.getAsDouble()}, step % 168);
            if (!Double.isNaN(sensor.usualError(0))) {
                assertThat(sensor.estimate(0)).isFinite().isBetween(sensor.low(0), sensor.high(0));
            }
            sensor.learn(0, any.getAsDouble());
        }
        assertThat(sensor.explain(0).rules()).allMatch(rule -> Double.isFinite(rule.estimate()));
    }
}
