package limbic.firmware.learn;

/**
 * An emotional network with a neo-fuzzy cortex: ŷ = f(Eₐ − Eₒ), and R = ŷ − target.
 *
 * <p>It is NF-ADBEL (Milad et al. 2017, eq. 17 and 18, with the amygdala counted once), ENF-ADBEL (2021, eq. 20 to 23)
 * when the amygdala is neo-fuzzy too, and one unit of NFCBEL when f is the logistic function.
 */
final class FuzzyAdbel implements Learner {
    private final Amygdala amygdala;
    private final Cortex cortex;
    private final boolean logistic;
    private float predicted;

    FuzzyAdbel(Amygdala amygdala, Cortex cortex, boolean logistic) {
        this.amygdala = amygdala;
        this.cortex = cortex;
        this.logistic = logistic;
    }

    static float logistic(float value) {
        return (float) (1 / (1 + Math.exp(-value)));
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        float net = amygdala.respond(inputs) - cortex.respond(inputs);
        predicted = logistic ? logistic(net) : net;
        outputs[0] = predicted;
    }

    @Override
    public void learn(float[] targets) {
        cortex.learn(predicted - targets[0]);
        amygdala.learn(targets[0]);
    }

    @Override
    public void exchange(State state) {
        amygdala.exchange(state);
        cortex.exchange(state);
    }
}
