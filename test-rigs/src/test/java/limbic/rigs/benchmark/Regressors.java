package limbic.rigs.benchmark;

import com.yahoo.labs.samoa.instances.Attribute;
import com.yahoo.labs.samoa.instances.DenseInstance;
import com.yahoo.labs.samoa.instances.Instance;
import com.yahoo.labs.samoa.instances.Instances;
import com.yahoo.labs.samoa.instances.InstancesHeader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Rule;
import limbic.tools.benchmark.Work;
import moa.classifiers.Classifier;

/**
 * Learners of the grid's next hours from its last ones. Each has its rows ready in its own form, outside the timing.
 */
final class Regressors {
    /** A power of two, so that going round costs no division. */
    static final int ROWS = 1 << 13;

    static final int NEO_FUZZY_INPUTS = 4;
    static final float RATE = 0.25f;

    private static final int UNSCORED_ROWS = 28 * 24;

    interface Contestant {
        /** Predicts a row and then learns it. Returns the first output. */
        double step(int row);
    }

    private Regressors() {}

    static float[][] floats(int offset, int width) {
        float[][] rows = new float[ROWS][width];
        double[][] windows = Data.gridWindows(ROWS, offset, width);
        for (int cell = 0; cell < ROWS * width; cell++) {
            rows[cell / width][cell % width] = (float) windows[cell / width][cell % width];
        }
        return rows;
    }

    static Contestant of(Learner learner, int inputs, int outputs) {
        float[][] x = floats(0, inputs);
        float[][] y = floats(inputs, outputs);
        float[] predicted = new float[outputs];
        return row -> {
            learner.predict(x[row], predicted);
            learner.learn(y[row]);
            return predicted[0];
        };
    }

    static Contestant neoFuzzy(Rule rule) {
        return of(Learners.neoFuzzy(NEO_FUZZY_INPUTS, 1, 3, rule), NEO_FUZZY_INPUTS, 1);
    }

    /** Readies one of MOA's learners for these rows, whose last value is the target, and returns them in its form. */
    static Instance[] prepare(Classifier learner, String options, double[][] table) {
        List<Attribute> attributes = IntStream.range(0, table[0].length)
                .mapToObj(column -> new Attribute("x" + column))
                .toList();
        InstancesHeader header = new InstancesHeader(new Instances("rows", attributes, 0));
        header.setClassIndex(table[0].length - 1);
        Instance[] rows =
                Stream.of(table).map(values -> new DenseInstance(1, values)).toArray(Instance[]::new);
        Stream.of(rows).forEach(row -> row.setDataset(header));
        learner.getOptions().setViaCLIString(options);
        learner.setModelContext(header);
        learner.prepareForUse();
        return rows;
    }

    static Contestant moa(Classifier learner, String options) {
        Instance[] rows = prepare(learner, options, Data.gridWindows(ROWS, 0, NEO_FUZZY_INPUTS + 1));
        return row -> {
            double[] votes = learner.getVotesForInstance(rows[row]);
            learner.trainOnInstance(rows[row]);
            return votes.length == 0 ? 0 : votes[0];
        };
    }

    static Work work(Contestant contestant) {
        double[] kept = new double[1];
        return number -> kept[0] = contestant.step((int) number & (ROWS - 1));
    }

    /** One hour ahead, in one pass, relative to repeating the last hour. */
    static double relativeRmse(Contestant contestant, int inputs) {
        double[][] lastAndNext = Data.gridWindows(ROWS, inputs - 1, 2);
        double squares = 0;
        double naiveSquares = 0;
        for (int row = 0; row < ROWS; row++) {
            double error = lastAndNext[row][1] - contestant.step(row);
            if (row >= UNSCORED_ROWS) {
                squares += error * error;
                naiveSquares += Math.pow(lastAndNext[row][1] - lastAndNext[row][0], 2);
            }
        }
        return Math.sqrt(squares / naiveSquares);
    }
}
