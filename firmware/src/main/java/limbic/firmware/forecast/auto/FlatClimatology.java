package limbic.firmware.forecast.auto;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The climatology of a signal without seasons: its mean. Curves over the last values then take the profiles' place. */
final class FlatClimatology implements Climatology {
    /** Tuned. */
    static final float MEMORY_STEPS = 3000;

    /** As many as the papers take. */
    private static final int CURVED_LAGS = 4;

    private final Profile mean = new Profile(1, MEMORY_STEPS);
    private final float[] usual;
    private final float[] spread;

    FlatClimatology(int horizon) {
        usual = new float[horizon];
        spread = new float[horizon];
        Arrays.fill(spread, 1);
    }

    @Override
    public float usualNow(float unseen) {
        return mean.or(0, unseen);
    }

    @Override
    public float spreadNow(float scale) {
        return scale;
    }

    @Override
    public void learn(float value, float departure, float scale) {
        mean.addToMean(0, value);
    }

    /** A line and a bend at the mean span the same curves as three triangles do, and are not collinear. */
    @Override
    public void describe(RecentDepartures recent, DesignMatrix design) {
        Arrays.fill(usual, usualNow(0));
        for (int lag = 0; lag < CURVED_LAGS; lag++) {
            float level = (recent.value(lag) - usual[0]) / recent.scale();

            design.add(Math.abs(level));
        }
        for (int lag = 2; lag < RecentDepartures.LAGS; lag += lag / 2) {
            design.add((recent.value(lag) - recent.value(0)) / recent.scale());
        }
    }

    @Override
    public float[] usual() {
        return usual;
    }

    @Override
    public float[] spread() {
        return spread;
    }

    @Override
    public void exchange(State state) {
        mean.exchange(state);
    }
}
