package limbic.firmware.forecast.auto;

import limbic.firmware.learn.State;

/** A forecast at a knot, kept with its features until its step comes. Values are in the signal's units. */
final class PendingForecast {
    final float[] features;

    /** For each quantile, what {@link Bands} mixed. */
    final float[][] estimates;

    /** Whether it may be learned from. */
    boolean learnable;

    float usual;
    float scale;
    float width;
    float mean;
    float median;
    float finalMedian;
    float lastValue;
    float seasonAgo;

    PendingForecast(int size, int quantiles) {
        features = new float[size];
        estimates = new float[quantiles][MixtureWeights.ESTIMATES];
    }

    /** Takes over from one with other features. {@code places} says where its first ones lie in that. */
    void adopt(PendingForecast old, int[] places) {
        for (int f = 0; f < places.length; f++) {
            features[f] = old.features[places[f]];
        }
        learnable = old.learnable;
        usual = old.usual;
        scale = old.scale;
        width = old.width;
        mean = old.mean;
        median = old.median;
        finalMedian = old.finalMedian;
        lastValue = old.lastValue;
        seasonAgo = old.seasonAgo;
    }

    void exchange(State state) {
        state.exchange(features);
        for (float[] estimate : estimates) {
            state.exchange(estimate);
        }
        learnable = state.exchange(learnable);
        usual = state.exchange(usual);
        scale = state.exchange(scale);
        width = state.exchange(width);
        mean = state.exchange(mean);
        median = state.exchange(median);
        finalMedian = state.exchange(finalMedian);
        lastValue = state.exchange(lastValue);
        seasonAgo = state.exchange(seasonAgo);
    }
}
