package limbic.tools.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import limbic.firmware.learn.Learner;

/** Inputs and the targets that go with them, on the unit scale. */
public final class Examples {
    private final List<float[]> inputs = new ArrayList<>();
    private final List<float[]> targets = new ArrayList<>();

    public static float[] floats(double... values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** Copies the arrays. */
    public void add(float[] input, float... target) {
        inputs.add(input.clone());
        targets.add(target.clone());
    }

    public int size() {
        return inputs.size();
    }

    public int width() {
        return inputs.get(0).length;
    }

    public float[] input(int example) {
        return inputs.get(example);
    }

    public float[] target(int example) {
        return targets.get(example);
    }

    public float[][] allInputs() {
        return inputs.toArray(float[][]::new);
    }

    public Examples select(IntStream examples) {
        Examples selected = new Examples();
        examples.forEach(example -> selected.add(input(example), target(example)));
        return selected;
    }

    public Examples range(int from, int to) {
        return select(IntStream.range(from, to));
    }

    public Examples shuffled(long seed) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size()).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return select(order.stream().mapToInt(Integer::intValue));
    }

    /** At most that many, drawn at random. */
    Examples thinnedTo(int most) {
        return size() <= most ? this : shuffled(1).range(0, most);
    }

    /** One pass, in order. */
    public Learner teach(Learner learner) {
        float[] outputs = new float[targets.isEmpty() ? 0 : targets.get(0).length];
        for (int example = 0; example < size(); example++) {
            learner.predict(input(example), outputs);
            learner.learn(target(example));
        }
        return learner;
    }
}
