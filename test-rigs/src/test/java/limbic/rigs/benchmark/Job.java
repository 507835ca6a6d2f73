package limbic.rigs.benchmark;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Rule;
import limbic.tools.benchmark.Work;
import moa.classifiers.functions.AdaGrad;
import moa.classifiers.functions.SGD;
import moa.classifiers.rules.functions.Perceptron;
import moa.classifiers.trees.FIMTDD;

/** Everything that is timed. A job that grows takes its size; the others ignore it. */
public enum Job {
    AUTO("auto", forecaster(Forecasters::auto)),
    RCF_CASTER("RCFCaster", forecaster(Forecasters::rcfCaster)),
    ANOMALY(
            "Anomaly step",
            new Recipe(size -> Detectors.limbicAtItsDefaults(), () -> Detectors.score(Detectors::limbic))),
    FOREST(
            "ThresholdedRandomCutForest",
            new Recipe(size -> Detectors.forestAtWork(), () -> Detectors.score(Detectors::forest))),
    NEO_FUZZY("Neo-fuzzy, gradient", nextHour(() -> Regressors.neoFuzzy(Rule.gradient(Regressors.RATE)))),
    LEAST_SQUARES("Neo-fuzzy, least squares", nextHour(() -> Regressors.neoFuzzy(Rule.leastSquares()))),
    // SGD's default rate of 0.0001 learns next to nothing in a year of hours. The rate does not change the speed.
    MOA_SGD("MOA SGD", nextHour(() -> Regressors.moa(new SGD(), "-o SQUAREDLOSS -r " + Regressors.RATE))),
    MOA_ADAGRAD("MOA AdaGrad", nextHour(() -> Regressors.moa(new AdaGrad(), "-o SQUAREDLOSS -r " + Regressors.RATE))),
    MOA_PERCEPTRON("MOA Perceptron", nextHour(() -> Regressors.moa(new Perceptron(), ""))),
    MOA_TREE("MOA FIMT-DD", nextHour(() -> Regressors.moa(new FIMTDD(), ""))),
    AMHNFS(
            "AMHNFS",
            regressor(
                    () -> Regressors.of(PlainAmhnfs.tuned(), PlainAmhnfs.INPUTS, PlainAmhnfs.OUTPUTS),
                    PlainAmhnfs.INPUTS)),
    PLAIN_AMHNFS("Plain AMHNFS", regressor(PlainAmhnfs::new, PlainAmhnfs.INPUTS)),
    AMHNFS_IN_C("AMHNFS in C", regressor(AmhnfsInC::new, PlainAmhnfs.INPUTS)),
    ESTIMATE("Estimate, 9 inputs", softSensor(() -> SoftSensors.limbic(SoftSensors.INPUTS))),
    WIDE_ESTIMATE("Estimate, 90 inputs", softSensor(() -> SoftSensors.limbic(10 * SoftSensors.INPUTS))),
    MOA_FOREST("MOA adaptive random forest", softSensor(() -> SoftSensors.forest(SoftSensors.INPUTS))),
    BY_HORIZON("auto, by horizon", growing(steps -> Work.ofAuto(0, steps))),
    BY_INPUTS("auto, by other sensors", growing(inputs -> Work.ofAuto(inputs, 24))),
    NEO_FUZZY_BY_INPUTS(
            "Neo-fuzzy, gradient, by inputs",
            growing(inputs -> Work.of(Learners.neoFuzzy(inputs, 1, 3, Rule.gradient(0.01f)), inputs, 1))),
    LEAST_SQUARES_BY_INPUTS(
            "Neo-fuzzy, least squares, by inputs", growing(inputs -> Work.of(Learners.neoFuzzy(inputs, 1), inputs, 1))),
    BY_RULES(
            "AMHNFS, by rules",
            growing(rules -> Work.of(Learners.amhnfs(Centres.spread(12, rules), 3, 12, Rule.kaczmarz()), 12, 3))),
    BY_CHANNELS("Whole cycle, by channels", growing(Work::ofCycle));

    private interface Maker {
        Work make(int size) throws Exception;
    }

    /** Only a regressor has an {@code error}. */
    private record Recipe(Maker maker, Callable<String> accuracy, DoubleSupplier error) {
        Recipe(Maker maker, Callable<String> accuracy) {
            this(maker, accuracy, () -> Double.NaN);
        }
    }

    final String title;
    private final Recipe recipe;

    Job(String title, Recipe recipe) {
        this.title = title;
        this.recipe = recipe;
    }

    Work work(int size) throws Exception {
        return recipe.maker().make(size);
    }

    String accuracy() throws Exception {
        return recipe.accuracy().call();
    }

    double error() {
        return recipe.error().getAsDouble();
    }

    private static Recipe forecaster(Supplier<Forecasters.Contestant> fresh) {
        return new Recipe(
                size -> Forecasters.work(fresh.get()),
                () -> String.format(Locale.ROOT, "MAE %.3f of yesterday's", Forecasters.relativeMae(fresh.get())));
    }

    private static Recipe nextHour(Supplier<Regressors.Contestant> fresh) {
        return regressor(fresh, Regressors.NEO_FUZZY_INPUTS);
    }

    private static Recipe regressor(Supplier<Regressors.Contestant> fresh, int inputs) {
        DoubleSupplier error = () -> Regressors.relativeRmse(fresh.get(), inputs);
        return new Recipe(
                size -> Regressors.work(fresh.get()),
                () -> String.format(Locale.ROOT, "RMSE %.3f of the last hour's", error.getAsDouble()),
                error);
    }

    private static Recipe softSensor(Supplier<SoftSensors.Contestant> fresh) {
        DoubleSupplier error = () -> SoftSensors.rmse(fresh.get());
        return new Recipe(
                size -> SoftSensors.work(fresh.get()),
                () -> String.format(Locale.ROOT, "RMSE %.2f on the blanks", error.getAsDouble()),
                error);
    }

    private static Recipe growing(Maker maker) {
        return new Recipe(maker, () -> "");
    }
}
