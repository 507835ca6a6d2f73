package limbic.firmware.learn.radial;

/** Exponentials that are several times faster than {@link Math#exp}, and the same on every processor. */
public final class Exponential {
    /** e⁻⁴⁰ is as good as zero, and keeps later products clear of slow denormal numbers. */
    private static final int LEAST = -40;

    /** Added to a Gaussian's tail, for the same reason. */
    private static final float TRICKLE = 1e-12f;

    /** A Gaussian's σ, in the unit of its positions. As a power of two, it rounds nothing. */
    public static final float SIGMA = 0.125f;

    // The series of exp(2u), divided by its last factor to save a multiplication.
    private static final float FOURTH = 16 * 0.045667f;
    private static final float THIRD = 8 * 0.166267f / FOURTH;
    private static final float SECOND = 2 / FOURTH;
    private static final float FIRST = 2 / FOURTH;
    private static final float CONSTANT = 1 / FOURTH;
    private static final float AT_THE_PEAK = (float) StrictMath.pow(CONSTANT, 16);

    private static final int STEPS = 32;
    private static final float[] AT_STEPS = tabled();

    private Exponential() {}

    /** Makes the table, so that the first step does not allocate it. */
    static void load() {}

    /** eˣ for x up to 0, to 2e-7 of itself: a tabled value, times the series for what remains. */
    static float ofNegative(float x) {
        float bounded = x > LEAST ? x : LEAST;
        int step = (int) (bounded * -STEPS);
        float rest = bounded + step * (1f / STEPS);
        float tabled = AT_STEPS[step];
        return tabled + tabled * (rest + rest * rest * (1f / 2 + rest * (1f / 6)));
    }

    /**
     * Turns each position into height × exp(−(position − peak)² / 2σ²), right to 2e-6 of the height. It divides by the
     * 16th power of a series, whose last two factors are fitted to stand in for the terms that are left out. With no
     * table, branch or call, C2 vectorises it.
     */
    public static void gaussians(float[] positions, float[] peaks, float height) {
        float dividend = height * AT_THE_PEAK;
        for (int k = 0; k < peaks.length; k++) {
            float distance = positions[k] - peaks[k];
            float u = distance * distance;
            float root = CONSTANT + u * (FIRST + u * (SECOND + u * (THIRD + u)));
            root *= root;
            root *= root;
            root *= root;
            positions[k] = dividend / (root * root) + TRICKLE;
        }
    }

    private static float[] tabled() {
        float[] values = new float[1 - LEAST * STEPS];
        for (int step = 0; step < values.length; step++) {
            values[step] = (float) StrictMath.exp(-(double) step / STEPS);
        }
        return values;
    }
}
