package limbic.firmware.anomaly;

import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Cholesky;

/**
 * Finds every sensor's two regressions from one inverse P of the features' correlations, a little in each cycle.
 *
 * <p>Column c of P, divided by Pcc, is the residual of feature c on all the others. Eliminating the columns of the
 * sensor's own past from it leaves the residual on the other sensors alone.
 */
final class RelationFit {
    /** Tuned: what the belief that nothing is related is worth, in samples. */
    private static final double RIDGE = 4;

    /** A variance below this share of the squared mean is rounding. */
    private static final double STILL = 1e-12;

    private static final double LEAST_VARIANCE = 1e-20;

    /** In deviations of the residual: a relation relies on a sensor whose usual swing moves it by this much. */
    private static final double LEAST_SWING = 0.25;

    private static final int PER_SENSOR = RelationFeatures.A_SENSOR;

    final Relation[] onOthers;
    final Relation[] onOthersAndPast;

    private final Gram gram;
    private final int size;
    private final Cholesky solver;
    private final double[] resolutions;
    private final double[] deviations;
    private final double[][] columns;
    private final int steps;

    /** Of the fit under way. Those that a restart lost are done again. */
    private int stepsDue;

    private int stepsDone;

    /** A bit for each sensor that the others are fitted without. It keeps its own relations. */
    private long avoided;

    RelationFit(int sensors, Gram gram) {
        this.gram = gram;
        size = sensors * PER_SENSOR;
        solver = new Cholesky(size);
        resolutions = new double[sensors];
        deviations = new double[size];
        columns = new double[PER_SENSOR][size];
        onOthers = Stream.generate(() -> new Relation(size + 1)).limit(sensors).toArray(Relation[]::new);
        onOthersAndPast =
                Stream.generate(() -> new Relation(size + 1)).limit(sensors).toArray(Relation[]::new);
        steps = sensors + size / 2 + size;
        stepsDue = steps;
        stepsDone = steps;
    }

    /** Each costs at most the square of the features. */
    int steps() {
        return steps;
    }

    double deviation(int sensor) {
        return deviations[sensor * PER_SENSOR];
    }

    double resolution(int sensor) {
        return resolutions[sensor];
    }

    /** Whether it has ended, and should have avoided other sensors than it did. */
    boolean isOutdatedBy(long toAvoid) {
        return stepsDue == steps && toAvoid != avoided;
    }

    private boolean avoids(int sensor) {
        return (avoided >> sensor & 1) != 0;
    }

    void begin(SensorMonitor[] monitors, long toAvoid) {
        avoided = toAvoid;
        for (int s = 0; s < resolutions.length; s++) {
            resolutions[s] = monitors[s].resolution();
        }
        stepsDue = 0;
        stepsDone = 0;
    }

    void advance(int count) {
        stepsDue = Math.min(steps, stepsDue + count);
        for (; stepsDone < stepsDue; stepsDone++) {
            int factoring = stepsDone - resolutions.length;
            if (factoring < 0) {
                correlate(stepsDone);
            } else if (factoring < size / 2) {
                solver.factorTwoColumns(2 * factoring, RIDGE / gram.count());
            } else {
                invert(factoring - size / 2);
            }
        }
    }

    /** Half a last digit counts as noise, so that a sensor that has hardly moved is not leaned on when it does. */
    private void correlate(int sensor) {
        for (int i = sensor * PER_SENSOR; i < (sensor + 1) * PER_SENSOR; i++) {
            double variance = gram.covariance(i, i) + resolutions[sensor] * resolutions[sensor] / 4;
            deviations[i] = variance > STILL * gram.mean(i) * gram.mean(i) + LEAST_VARIANCE ? Math.sqrt(variance) : 0;
            double[] row = solver.row(i);
            for (int j = 0; j < i; j++) {
                double scale = deviations[i] * deviations[j];
                row[j] = scale > 0 && !avoids(sensor) && !avoids(j / PER_SENSOR) ? gram.covariance(i, j) / scale : 0;
            }
            row[i] = 1 + RIDGE / gram.count();
        }
    }

    private void invert(int feature) {
        solver.invertColumn(feature, columns[feature % PER_SENSOR]);
        if (feature % PER_SENSOR < PER_SENSOR - 1 || avoids(feature / PER_SENSOR)) {
            return;
        }
        int sensor = feature / PER_SENSOR;
        adopt(sensor, onOthersAndPast[sensor]);
        for (int past = PER_SENSOR - 1; past > 0; past--) {
            int pivot = sensor * PER_SENSOR + past;
            for (int other = 0; other < past; other++) {
                double share = columns[other][pivot] / columns[past][pivot];
                for (int f = 0; f < size; f++) {
                    columns[other][f] -= share * columns[past][f];
                }
            }
        }
        adopt(sensor, onOthers[sensor]);
    }

    /** Takes the first column from standard deviations to the sensors' own units. */
    private void adopt(int sensor, Relation relation) {
        int own = sensor * PER_SENSOR;
        double[] column = columns[0];
        double constant = 0;
        for (int f = 0; f < size; f++) {
            double scaled = deviations[f] > 0 ? column[f] / column[own] * deviations[own] / deviations[f] : 0;
            relation.weights[f] = f == own ? 1 : scaled;
            constant -= relation.weights[f] * gram.mean(f);
        }
        relation.weights[size] = constant;
        relation.spread = deviations[own] / Math.sqrt(column[own]);
        relation.fullSpread = avoided == 0 || relation.fullSpread == 0 ? relation.spread : relation.fullSpread;
        rankTheOthers(sensor, relation);
    }

    private void rankTheOthers(int sensor, Relation relation) {
        relation.reliesOn = 0;
        relation.first = Evidence.NOBODY;
        relation.second = Evidence.NOBODY;
        for (int other = 0; other < resolutions.length; other++) {
            double swing = other == sensor ? 0 : swing(sensor, other);
            relation.reliesOn |= swing > LEAST_SWING ? 1L << other : 0;
            if (swing > swing(sensor, relation.first)) {
                relation.second = relation.first;
                relation.first = other;
            } else if (swing > swing(sensor, relation.second)) {
                relation.second = other;
            }
        }
    }

    /** In deviations of the residual, which are 1 / √Pcc. */
    private double swing(int sensor, int other) {
        if (other == Evidence.NOBODY) {
            return LEAST_SWING;
        }
        double sum = 0;
        for (int f = other * PER_SENSOR; f < (other + 1) * PER_SENSOR; f++) {
            sum += columns[0][f];
        }
        return Math.max(Math.abs(sum), Math.abs(columns[0][other * PER_SENSOR]))
                / Math.sqrt(columns[0][sensor * PER_SENSOR]);
    }

    void forget() {
        stepsDue = steps;
        stepsDone = steps;
        for (int s = 0; s < onOthers.length; s++) {
            onOthers[s].fullSpread = 0;
            onOthersAndPast[s].fullSpread = 0;
        }
    }

    void exchange(State state) {
        int before = stepsDue;
        stepsDue = state.exchange(stepsDue);
        avoided = state.exchange(avoided);
        state.exchange(resolutions);
        state.exchange(deviations);
        if (stepsDue != before) {
            stepsDone = 0;
            advance(0);
        }
        for (int s = 0; s < onOthers.length; s++) {
            onOthers[s].exchange(state);
            onOthersAndPast[s].exchange(state);
        }
    }
}
