package limbic.tools.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import limbic.firmware.forecast.model.BatchModels;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.linear.NormalEquations;

/**
 * Jang's hybrid learning. Each epoch solves for the consequents by least squares, then moves the bells a short way down
 * the gradient of the squared error. The way grows after a gain and shrinks after a loss, and the best epoch is kept.
 */
final class AnfisFit {
    private static final int MOST_EXAMPLES = 3000;
    private static final double FIRST_STRIDE = 0.01;
    private static final double LEAST_WIDTH = 0.01;
    private static final double LEAST_SLOPE = 0.5;

    private final Examples examples;
    private final int inputs;
    private final int bellsAnInput;
    private final double[] bells;
    private final double[] memberships;
    private final double[] strengths;
    private final double[] features;

    /** Which bell each rule takes for each input. */
    private final int[][] ruleBells;

    private AnfisFit(Examples examples, int bellsAnInput) {
        this.examples = examples;
        this.bellsAnInput = bellsAnInput;
        inputs = examples.width();
        memberships = new double[inputs * bellsAnInput];
        strengths = new double[(int) Math.pow(bellsAnInput, inputs)];
        features = new double[strengths.length * (inputs + 1)];
        ruleBells = new int[strengths.length][];
        Arrays.setAll(
                ruleBells,
                r -> IntStream.range(0, inputs)
                        .map(i -> i * bellsAnInput + r / (int) Math.pow(bellsAnInput, i) % bellsAnInput)
                        .toArray());
        // Evenly spaced bells that cross at one half.
        double spacing = 1.0 / (bellsAnInput - 1);
        bells = IntStream.range(0, memberships.length)
                .boxed()
                .flatMapToDouble(bell -> DoubleStream.of(spacing / 2, 2, bell % bellsAnInput * spacing))
                .toArray();
    }

    static Learner fit(Examples examples, Settings settings) {
        return new AnfisFit(examples.thinnedTo(MOST_EXAMPLES), settings.whole("memberships")).run(settings);
    }

    private Learner run(Settings settings) {
        double stride = FIRST_STRIDE;
        double lastError = Double.POSITIVE_INFINITY;
        double leastError = Double.POSITIVE_INFINITY;
        float[] bestBells = Examples.floats(bells);
        float[] bestConsequents = new float[0];
        for (int epoch = 0; epoch <= settings.whole("epochs"); epoch++) {
            double[] consequents = solveConsequents(settings.real("ridge"));
            double[] gradient = new double[bells.length];
            double error = errorAndGradient(consequents, gradient);
            if (error < leastError) {
                leastError = error;
                bestBells = Examples.floats(bells);
                bestConsequents = Examples.floats(consequents);
            }
            stride *= error < lastError ? 1.05 : 0.7;
            lastError = error;
            descend(gradient, stride);
        }
        return BatchModels.anfis(settings, inputs, bestBells, bestConsequents);
    }

    private double[] solveConsequents(double ridge) {
        NormalEquations equations = new NormalEquations(features.length, ridge);
        for (int k = 0; k < examples.size(); k++) {
            expand(examples.input(k));
            equations.add(features, examples.target(k)[0]);
        }
        return equations.solve();
    }

    private void expand(float[] x) {
        for (int bell = 0; bell < memberships.length; bell++) {
            double distance = (x[bell / bellsAnInput] - bells[3 * bell + 2]) / bells[3 * bell];
            memberships[bell] = 1 / (1 + Math.pow(Math.abs(distance), 2 * bells[3 * bell + 1]));
        }
        double sum = 0;
        for (int r = 0; r < strengths.length; r++) {
            strengths[r] = 1;
            for (int bell : ruleBells[r]) {
                strengths[r] *= memberships[bell];
            }
            sum += strengths[r];
        }
        for (int r = 0; r < strengths.length; r++) {
            strengths[r] /= sum;
            for (int i = 0; i <= inputs; i++) {
                features[r * (inputs + 1) + i] = strengths[r] * (i < inputs ? x[i] : 1);
            }
        }
    }

    /** ∂ŷ/∂ln μ is the sum of w̄ᵣ (fᵣ − ŷ) over the rules that use the bell. */
    private double errorAndGradient(double[] consequents, double[] gradient) {
        double squared = 0;
        double[] shares = new double[strengths.length];
        double[] pulls = new double[memberships.length];
        for (int k = 0; k < examples.size(); k++) {
            expand(examples.input(k));
            Arrays.fill(shares, 0);
            double predicted = 0;
            for (int f = 0; f < features.length; f++) {
                shares[f / (inputs + 1)] += consequents[f] * features[f];
                predicted += consequents[f] * features[f];
            }
            double error = predicted - examples.target(k)[0];
            squared += error * error;
            Arrays.fill(pulls, 0);
            for (int r = 0; r < strengths.length; r++) {
                for (int bell : ruleBells[r]) {
                    pulls[bell] += error * (shares[r] - strengths[r] * predicted);
                }
            }
            addBellGradients(examples.input(k), pulls, gradient);
        }
        return squared;
    }

    /** ∂ln μ is (1 − μ) times 2b/a for a, −2 ln |(x − c)/a| for b, and 2b/(x − c) for c. */
    private void addBellGradients(float[] x, double[] pulls, double[] gradient) {
        for (int bell = 0; bell < pulls.length; bell++) {
            double width = bells[3 * bell];
            double slope = bells[3 * bell + 1];
            double offset = x[bell / bellsAnInput] - bells[3 * bell + 2];
            if (offset != 0) {
                double factor = 2 * pulls[bell] * (1 - memberships[bell]);
                gradient[3 * bell] += factor * slope / width;
                gradient[3 * bell + 1] -= factor * Math.log(Math.abs(offset / width));
                gradient[3 * bell + 2] += factor * slope / offset;
            }
        }
    }

    private void descend(double[] gradient, double stride) {
        double norm = Math.sqrt(Arrays.stream(gradient).map(g -> g * g).sum());
        for (int i = 0; norm > 0 && i < bells.length; i++) {
            double least = i % 3 == 0 ? LEAST_WIDTH : i % 3 == 1 ? LEAST_SLOPE : Double.NEGATIVE_INFINITY;
            bells[i] = Math.max(least, bells[i] - stride * gradient[i] / norm);
        }
    }
}
