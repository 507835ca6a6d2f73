package limbic.rigs.simulation;

import java.util.SplittableRandom;

/** The choices that a seed makes. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    /** Both ends included. */
    int from(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    long from(long least, long most) {
        return random.nextLong(least, most + 1);
    }

    long of(long... choices) {
        return choices[random.nextInt(choices.length)];
    }

    String of(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
