package limbic.rigs.benchmark;

import java.util.List;

/** How long each measurement goes on. A round of a duel is one turn of each job. */
record Effort(
        int warmUpRounds,
        int rounds,
        int launches,
        int jitterRounds,
        long jitterMillis,
        long soakCycles,
        long flatMillis,
        List<Integer> growths) {
    static final Effort QUICK = new Effort(12, 14, 5, 3, 3000, 10_000_000, 50_000, List.of());
    static final Effort FULL = new Effort(25, 50, 41, 5, 10_000, 100_000_000, 300_000, List.of(3, 10));
}
