package limbic.firmware.learn;

/**
 * Neo-fuzzy competitive brain emotional learning, Farooq et al. (2019), eq. 1: only the unit whose centre is nearest to
 * the input predicts and learns.
 *
 * <p>The paper does not say how the centres are found. They are either given, or compete: the first distinct inputs
 * become the centres, and the winner then moves toward each input that it wins, as in MacQueen's k-means.
 */
final class Nfcbel implements Learner {
    /** A centre is the mean of about this many of its last inputs, so that it never stops following. */
    private static final float MEMORY = 2000;

    private final Learner[] units;
    private final float[] centres;
    private final float[] wins;
    private final float[] x;
    private final boolean competing;
    private int placed;
    private int winner;
    private float winnersDistance;

    Nfcbel(Learner[] units, int inputs, float[] centres, boolean competing) {
        this.units = units;
        this.centres = centres;
        this.competing = competing;
        wins = new float[units.length];
        x = new float[inputs];
        placed = competing ? 0 : units.length;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        System.arraycopy(inputs, 0, x, 0, x.length);
        winner = 0;
        winnersDistance = Float.POSITIVE_INFINITY;
        for (int unit = 0; unit < placed; unit++) {
            float distance = Centres.squaredDistance(x, centres, unit);
            if (distance < winnersDistance) {
                winner = unit;
                winnersDistance = distance;
            }
        }
        units[winner].predict(x, outputs);
    }

    @Override
    public void learn(float[] targets) {
        units[winner].learn(targets);
        if (competing) {
            int moved = placed < units.length && winnersDistance > 0 ? placed++ : winner;
            wins[moved] = Math.min(wins[moved] + 1, MEMORY);
            for (int i = 0; i < x.length; i++) {
                centres[moved * x.length + i] += (x[i] - centres[moved * x.length + i]) / wins[moved];
            }
        }
    }

    @Override
    public void exchange(State state) {
        state.exchange(centres);
        state.exchange(wins);
        placed = state.exchange(placed);
        for (Learner unit : units) {
            unit.exchange(state);
        }
    }
}
