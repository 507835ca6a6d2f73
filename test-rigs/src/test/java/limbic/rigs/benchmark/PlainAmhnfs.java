package limbic.rigs.benchmark;

import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Learners;
import limbic.firmware.learn.Rule;

/**
 * Eq. 3, 13 and 21 of Bodyanskiy et al. (2017), in doubles and with {@code Math.exp}. It takes no short cut, and wastes
 * nothing either: it allocates nothing, and works out each membership once.
 */
final class PlainAmhnfs implements Regressors.Contestant {
    static final int INPUTS = 12;
    static final int UNITS = 20;
    static final int GAUSSIANS = 12;
    static final int OUTPUTS = 3;

    static final Centres CENTRES = Centres.spread(INPUTS, UNITS);

    private static final float FORGETTING = 0;

    private final double[][] xs = Data.gridWindows(Regressors.ROWS, 0, INPUTS);
    private final double[][] ys = Data.gridWindows(Regressors.ROWS, INPUTS, OUTPUTS);
    private final float[] centres = CENTRES.coordinates();
    private final double sigma = CENTRES.width();
    private final double[] units = new double[UNITS];
    private final double[] phi = new double[UNITS * GAUSSIANS];
    private final double[][] weights = new double[OUTPUTS][phi.length];
    private final double[] predicted = new double[OUTPUTS];
    private double energy;

    /** Limbic's learner of the same sizes. */
    static Learner tuned() {
        return Learners.amhnfs(CENTRES, OUTPUTS, GAUSSIANS, Rule.tracking(FORGETTING));
    }

    @Override
    public double step(int row) {
        expand(xs[row]);
        energy *= FORGETTING;
        for (double value : phi) {
            energy += value * value;
        }
        for (int p = 0; p < OUTPUTS; p++) {
            double sum = 0;
            for (int k = 0; k < phi.length; k++) {
                sum += weights[p][k] * phi[k];
            }
            predicted[p] = sum;
            double step = (ys[row][p] - sum) / energy;
            for (int k = 0; k < phi.length; k++) {
                weights[p][k] += step * phi[k];
            }
        }
        return predicted[0];
    }

    private void expand(double[] x) {
        double sum = 0;
        for (int l = 0; l < UNITS; l++) {
            double squared = 0;
            for (int i = 0; i < INPUTS; i++) {
                double difference = x[i] - centres[l * INPUTS + i];
                squared += difference * difference;
            }
            units[l] = Math.exp(-squared / (2 * sigma * sigma));
            sum += units[l];
        }
        for (int l = 0; l < UNITS; l++) {
            for (int j = 0; j < GAUSSIANS; j++) {
                double distance = units[l] * (GAUSSIANS - 1) - j;
                phi[l * GAUSSIANS + j] = Math.exp(-distance * distance / 2) / sum;
            }
        }
    }
}
