package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/** One sensor's regression on the features. Its own present value has a weight of 1, so their sum is the residual. */
final class Relation {
    /** The last is the constant. */
    final double[] weights;

    /** A bit for each other sensor that moves the prediction noticeably. */
    long reliesOn;

    /** The two of those that move it most. */
    int first = Evidence.NOBODY;

    int second = Evidence.NOBODY;

    /** The deviation of its residual, and what that was when last it was fitted on every sensor. */
    double spread;

    double fullSpread;

    Relation(int features) {
        weights = new double[features];
    }

    double residual(double[] features) {
        double sum = 0;
        for (int f = 0; f < weights.length; f++) {
            sum += weights[f] * features[f];
        }
        return sum;
    }

    void exchange(State state) {
        state.exchange(weights);
        reliesOn = state.exchange(reliesOn);
        first = state.exchange(first);
        second = state.exchange(second);
        spread = state.exchange(spread);
        fullSpread = state.exchange(fullSpread);
    }
}
