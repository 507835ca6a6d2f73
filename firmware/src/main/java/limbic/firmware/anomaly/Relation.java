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

    /** A sum for each of a sensor's four features, so that no addition waits for the one before. */
    double residual(double[] features) {
        double present = weights[weights.length - 1];
        double last = 0;
        double beforeLast = 0;
        double mean = 0;
        for (int f = 0; f < weights.length - 1; f += RelationFeatures.A_SENSOR) {
            present += weights[f] * features[f];
            last += weights[f + 1] * features[f + 1];
            beforeLast += weights[f + 2] * features[f + 2];
            mean += weights[f + 3] * features[f + 3];
        }
        return (present + last) + (beforeLast + mean);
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
