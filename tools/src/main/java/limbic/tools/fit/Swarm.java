package limbic.tools.fit;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cooperative particle swarms (COPSO), minimising over the unit cube. Three swarms of ten follow
 *
 * <pre>
 * v = inertia v + 2 r₁ (own best − x) + 2 r₂ (the best of a swarm picked at random − x)
 * </pre>
 *
 * with the inertia falling from 0.9 to 0.4. Particles are scored on all cores, and the result does not depend on how
 * many.
 */
public final class Swarm {
    private static final int SWARMS = 3;
    private static final int PARTICLES = 10 * SWARMS;
    private static final double PULL = 2;
    private static final double FASTEST = 0.2;

    private final ToDoubleFunction<double[]> cost;
    private final Random random;
    private final double[][] positions;
    private final double[][] velocities;
    private final double[][] bests;
    private final double[] bestCosts = new double[PARTICLES];

    /** {@code cost} is called from several threads at once. */
    public Swarm(int dimensions, long seed, ToDoubleFunction<double[]> cost) {
        this.cost = cost;
        random = new Random(seed);
        positions = Stream.generate(() -> random.doubles(dimensions).toArray())
                .limit(PARTICLES)
                .toArray(double[][]::new);
        velocities = new double[PARTICLES][dimensions];
        bests = Stream.of(positions).map(double[]::clone).toArray(double[][]::new);
        Arrays.fill(bestCosts, Double.POSITIVE_INFINITY);
    }

    /** Returns the best point found. */
    public double[] minimise(int generations, DoubleConsumer progress) {
        for (int generation = 0; generation < generations; generation++) {
            IntStream.range(0, PARTICLES).parallel().forEach(this::score);
            move(0.9 - 0.5 * generation / generations);
            progress.accept((generation + 1.0) / generations);
        }
        return bestOf(0, PARTICLES);
    }

    private void score(int particle) {
        double scored = cost.applyAsDouble(positions[particle]);
        if (scored < bestCosts[particle]) {
            bestCosts[particle] = scored;
            bests[particle] = positions[particle].clone();
        }
    }

    private void move(double inertia) {
        int size = PARTICLES / SWARMS;
        for (int p = 0; p < PARTICLES; p++) {
            int swarm = random.nextInt(SWARMS);
            double[] leader = bestOf(swarm * size, (swarm + 1) * size);
            double[] x = positions[p];
            for (int d = 0; d < x.length; d++) {
                double velocity = inertia * velocities[p][d]
                        + PULL * random.nextDouble() * (bests[p][d] - x[d])
                        + PULL * random.nextDouble() * (leader[d] - x[d]);
                velocities[p][d] = Math.max(-FASTEST, Math.min(velocity, FASTEST));
                x[d] = Math.max(0, Math.min(x[d] + velocities[p][d], 1));
            }
        }
    }

    private double[] bestOf(int from, int to) {
        int best = from;
        for (int p = from; p < to; p++) {
            best = bestCosts[p] < bestCosts[best] ? p : best;
        }
        return bests[best];
    }
}
