package limbic.tools.fit;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;

/** Fits the single multiplicative neuron to least squared error with the cooperative swarm. */
final class NeuronFit {
    /** The paper searches from −15 to 15. */
    private static final double REACH = 15;

    /** One run often ends where the output is a constant, so the best of several on the training data is kept. */
    private static final int RUNS = 4;

    private static final int MOST_EXAMPLES = 1000;

    private NeuronFit() {}

    static Learner fit(Examples all, int generations) {
        Examples examples = all.thinnedTo(MOST_EXAMPLES);
        ToDoubleFunction<double[]> cost = point -> squaredError(neuron(point), examples);
        return neuron(IntStream.range(0, RUNS)
                .mapToObj(run -> new Swarm(2 * examples.width(), run, cost).minimise(generations, share -> {}))
                .min(Comparator.comparingDouble(cost))
                .orElseThrow());
    }

    /** The cube is stretched about its middle, where a product of several factors does not saturate the output. */
    private static Learner neuron(double[] point) {
        float[] parameters = new float[point.length];
        for (int i = 0; i < point.length; i++) {
            parameters[i] = (float) (REACH * Math.pow(2 * point[i] - 1, 3));
        }
        return Learners.multiplicativeNeuron(parameters);
    }

    private static double squaredError(Learner neuron, Examples examples) {
        float[] output = new float[1];
        double sum = 0;
        for (int k = 0; k < examples.size(); k++) {
            neuron.predict(examples.input(k), output);
            double error = output[0] - examples.target(k)[0];
            sum += error * error;
        }
        return sum;
    }
}
