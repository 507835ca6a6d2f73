package limbic.firmware.model.auto;

import java.util.stream.IntStream;

/**
 * Triangles over the horizon. Learning happens only at their peaks, 1, 2, 4, 8, … steps ahead and the last, and every
 * horizon between two peaks blends what they learned. So neighbours share what they know, and the cost of learning
 * grows only with the logarithm of the horizon.
 */
final class Knots {
    private final int[] aheads;

    /** For each horizon, its membership in the triangle of the knot at or above it. */
    private final float[] rises;

    Knots(int horizon) {
        aheads = IntStream.concat(
                        IntStream.iterate(1, ahead -> 1.2 * ahead < horizon, ahead -> 2 * ahead), IntStream.of(horizon))
                .toArray();
        rises = new float[horizon];
        for (int k = 1; k < aheads.length; k++) {
            for (int ahead = aheads[k - 1] + 1; ahead <= aheads[k]; ahead++) {
                rises[ahead - 1] = (float)
                        (Math.log((double) ahead / aheads[k - 1]) / Math.log((double) aheads[k] / aheads[k - 1]));
            }
        }
    }

    int count() {
        return aheads.length;
    }

    int ahead(int knot) {
        return aheads[knot];
    }

    /** Fills the horizons above the previous knot, up to this one. */
    void blend(int knot, float atPrevious, float atKnot, float[] out) {
        if (knot == 0) {
            out[0] = atKnot;
            return;
        }
        for (int h = aheads[knot - 1]; h < aheads[knot]; h++) {
            out[h] = atPrevious + rises[h] * (atKnot - atPrevious);
        }
    }

    void blend(float[] atKnots, float[] out) {
        for (int k = 0; k < aheads.length; k++) {
            blend(k, atKnots[Math.max(0, k - 1)], atKnots[k], out);
        }
    }
}
