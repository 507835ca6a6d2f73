package limbic.firmware.model.auto;

import limbic.firmware.learn.State;

/** A forecast at a knot, kept with its features until its step comes. Values are in the signal's units. */
final class PendingForecast {
    final float[] features;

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

    PendingForecast(int size) {
        features = new float[size];
    }

    void exchange(State state) {
        state.exchange(features);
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
