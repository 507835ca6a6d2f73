package limbic.rigs.benchmark;

import java.util.concurrent.TimeUnit;
import limbic.tools.benchmark.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Two jobs that take turns, an iteration each. A shared machine's speed drifts by half within seconds, so only
 * neighbouring turns can be compared. Every step changes state that outlives it, so none can be optimised away.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Turns {
    @Param
    public Job first;

    @Param
    public Job second;

    @Param("0")
    public int firstSize;

    @Param("0")
    public int secondSize;

    private Work firstWork;
    private Work secondWork;
    private long firstSteps;
    private long secondSteps;
    private boolean firstsTurn;

    @Setup(Level.Trial)
    public void start() throws Exception {
        firstWork = first.work(firstSize);
        secondWork = second.work(secondSize);
    }

    @Setup(Level.Iteration)
    public void swap() {
        firstsTurn = !firstsTurn;
    }

    @Benchmark
    public void step() {
        if (firstsTurn) {
            firstWork.step(firstSteps++);
        } else {
            secondWork.step(secondSteps++);
        }
    }
}
