package limbic.tools.benchmark;

/** Times work without a harness. */
public final class Stopwatch {
    /** Long beside the clock's grain, and short beside the scheduler's. */
    private static final long LEAST_PASS_NANOS = 10_000_000;

    private Stopwatch() {}

    /** From the fastest pass, which is the one least disturbed by the compiler and by other programs. */
    public static double nanosAStep(Work work, long patienceNanos) {
        double least = Double.POSITIVE_INFINITY;
        long number = 0;
        long steps = 1;
        for (long end = System.nanoTime() + patienceNanos; Double.isInfinite(least) || System.nanoTime() - end < 0; ) {
            long start = System.nanoTime();
            for (long last = number + steps; number < last; number++) {
                work.step(number);
            }
            long passNanos = System.nanoTime() - start;
            if (passNanos < LEAST_PASS_NANOS) {
                steps *= 2;
            } else {
                least = Math.min(least, (double) passNanos / steps);
            }
        }
        return least;
    }
}
