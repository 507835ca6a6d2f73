package limbic.firmware.learn;

/**
 * Adaptive decayed brain emotional learning, as in Milad et al. (2017), eq. 7 and 9:
 *
 * <pre>
 * ŷ = Eₐ − Eₒ
 * R = max(E′ₐ − target, 0) − Eₒ, or max(E′ₐ − Eₒ, 0) where the target is 0
 * </pre>
 */
final class Adbel implements Learner {
    private final Amygdala amygdala;
    private final Cortex cortex;
    private float inhibition;

    Adbel(Amygdala amygdala, Cortex cortex) {
        this.amygdala = amygdala;
        this.cortex = cortex;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        inhibition = cortex.respond(inputs);
        outputs[0] = amygdala.respond(inputs) - inhibition;
    }

    @Override
    public void learn(float[] targets) {
        float target = targets[0];
        cortex.learn(
                target != 0
                        ? Math.max(amygdala.sensory() - target, 0) - inhibition
                        : Math.max(amygdala.sensory() - inhibition, 0));
        amygdala.learn(target);
    }

    @Override
    public void exchange(State state) {
        amygdala.exchange(state);
        cortex.exchange(state);
    }
}
