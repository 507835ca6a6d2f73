package limbic.firmware.model.auto;

import limbic.firmware.learn.State;

/** A forecast at a knot, kept with its features until its step comes. Values are in the signal's units. */
final class Issued {
    final float[] features;

    /** Whether it may be learned from. */
    boolean sound;

    float usual;
    float scale;
    float width;
    float mean;
    float median;
    float finalMedian;
    float lastValue;
    float seasonAgo;

    Issued(int size) {
        features = new float[size];
    }

    void exchange(State state) {
        state.exchange(features);
        sound = state.exchange(sound);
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
