package limbic.rigs.benchmark;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.tools.testing.Project;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What JMH finds for two jobs that take {@link Turns} in a new JVM. Each figure is a median over the turns. */
record Duel(Side first, Side second, double secondOverFirst) {
    private static final TimeValue TURN = TimeValue.milliseconds(40);

    /** For one step. */
    record Side(double nanos, double bytes) {}

    record Entry(Job job, int size) {}

    static Duel of(Entry first, Entry second, Jit jit, Effort effort) throws Exception {
        Options options = new OptionsBuilder()
                .include(Turns.class.getName())
                .param("first", first.job().name())
                .param("second", second.job().name())
                .param("firstSize", Integer.toString(first.size()))
                .param("secondSize", Integer.toString(second.size()))
                .jvmArgs(jit.flags().toArray(String[]::new))
                // Limbic allocates nothing, so the launcher's small heap would slow only the peers.
                .jvmArgsAppend("-Xms512m", "-Xmx512m", "-Xmn170m", "-Dlimbic.root=" + Project.ROOT)
                .forks(1)
                .warmupTime(TURN)
                .warmupIterations(2 * effort.warmUpRounds())
                .measurementTime(TURN)
                .measurementIterations(2 * effort.rounds())
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        List<Side> turns = new Runner(options)
                .runSingle().getBenchmarkResults().iterator().next().getIterationResults().stream()
                        .map(Duel::side)
                        .toList();
        return new Duel(
                typical(turns, 0),
                typical(turns, 1),
                medianOverRounds(
                        turns, at -> turns.get(at + 1).nanos() / turns.get(at).nanos()));
    }

    private static Side side(IterationResult turn) {
        return new Side(
                turn.getPrimaryResult().getScore(),
                turn.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }

    private static Side typical(List<Side> turns, int place) {
        return new Side(
                medianOverRounds(turns, at -> turns.get(at + place).nanos()),
                medianOverRounds(turns, at -> turns.get(at + place).bytes()));
    }

    private static double medianOverRounds(List<Side> turns, IntToDoubleFunction fromFirstTurn) {
        return Figures.median(
                IntStream.range(0, turns.size() / 2).mapToDouble(round -> fromFirstTurn.applyAsDouble(2 * round)));
    }
}
