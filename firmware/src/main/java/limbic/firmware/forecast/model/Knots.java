package limbic.firmware.forecast.model;

import java.util.stream.IntStream;
import limbic.firmware.learn.linear.Triangle;

/**
 * Triangles over the horizon. Learning happens only at their peaks, 1, 2, 4, 8, … steps ahead and the last, and every
 * horizon between two peaks blends what they learned. So neighbours share what they know, and the cost of learning
 * grows only with the logarithm of the horizon.
 */
public final class Knots {
    /** A peak closer than this factor to the last would learn nearly the same. */
    private static final double LEAST_RATIO = 1.2;

    private final int[] aheads;

    private final float[] rises;

    /** For each horizon, the knot at or above it. */
    private final int[] above;

    public Knots(int horizon) {
        aheads = IntStream.concat(
                        IntStream.iterate(1, ahead -> LEAST_RATIO * ahead < horizon, ahead -> 2 * ahead),
                        IntStream.of(horizon))
                .toArray();
        rises = new float[horizon];
        above = new int[horizon];
        for (int k = 1; k < aheads.length; k++) {
            for (int ahead = aheads[k - 1] + 1; ahead <= aheads[k]; ahead++) {
                above[ahead - 1] = k;
                rises[ahead - 1] = (float)
                        (Math.log((double) ahead / aheads[k - 1]) / Math.log((double) aheads[k] / aheads[k - 1]));
            }
        }
    }

    public int count() {
        return aheads.length;
    }

    public int ahead(int knot) {
        return aheads[knot];
    }

    /** A horizon's membership in the triangle of the knot at or above it. The rest belongs to the knot below. */
    public float rise(int h) {
        return rises[h];
    }

    public void blend(float[] atKnots, float[] out) {
        out[0] = atKnots[0];
        for (int h = 1; h < out.length; h++) {
            out[h] = Triangle.blend(atKnots[above[h] - 1], atKnots[above[h]], rises[h]);
        }
    }
}
