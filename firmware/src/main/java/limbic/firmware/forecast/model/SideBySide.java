package limbic.firmware.forecast.model;

import java.util.function.Supplier;
import java.util.stream.Stream;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.State;

/** Several outputs from a model that has one: a learner for each. */
final class SideBySide implements Learner {
    private final Learner[] learners;
    private final float[] one = new float[1];

    private SideBySide(Learner[] learners) {
        this.learners = learners;
    }

    static Learner of(int outputs, Supplier<Learner> single) {
        return outputs == 1
                ? single.get()
                : new SideBySide(Stream.generate(single).limit(outputs).toArray(Learner[]::new));
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        for (int p = 0; p < learners.length; p++) {
            learners[p].predict(inputs, one);
            outputs[p] = one[0];
        }
    }

    @Override
    public void learn(float[] targets) {
        for (int p = 0; p < learners.length; p++) {
            one[0] = targets[p];
            learners[p].learn(one);
        }
    }

    @Override
    public void exchange(State state) {
        for (Learner learner : learners) {
            learner.exchange(state);
        }
    }
}
