package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/** The mean size of some values and of their changes, and their range. */
final class Magnitude {
    int steps;
    float size;
    float movement;
    float lowest;
    float highest;

    void add(float value, float change, int memory, int recordMemory) {
        steps = Math.min(steps + 1, memory);
        size += (Math.abs(value) + Float.MIN_NORMAL - size) / steps;
        movement += (Math.abs(change) + Float.MIN_NORMAL - movement) / steps;
        lowest = Math.min(lowest - lowest / recordMemory - Float.MIN_NORMAL, value);
        highest = Math.max(highest - highest / recordMemory + Float.MIN_NORMAL, value);
    }

    float record() {
        return Math.max(-lowest, highest);
    }

    boolean isLike(Magnitude other, float ratio, float within) {
        return isNear(size / other.size / ratio, within) && isNear(movement / other.movement / ratio, within);
    }

    private static boolean isNear(float ratio, float within) {
        return ratio > 1 / within && ratio < within;
    }

    void copy(Magnitude other) {
        steps = other.steps;
        size = other.size;
        movement = other.movement;
        lowest = other.lowest;
        highest = other.highest;
    }

    void clear() {
        steps = 0;
        size = 0;
        movement = 0;
        lowest = 0;
        highest = 0;
    }

    void exchange(State state) {
        steps = state.exchange(steps);
        size = state.exchange(size);
        movement = state.exchange(movement);
        lowest = state.exchange(lowest);
        highest = state.exchange(highest);
    }
}
