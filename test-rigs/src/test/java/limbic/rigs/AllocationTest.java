package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import limbic.firmware.loop.EventKind;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

public class AllocationTest {
    /** What the JVM may take on the loop thread, once, to link its code. */
    public static final double LINKING_BYTES = 16 * 1024;

    private static final int CYCLES = Integer.getInteger("limbic.cycles", 60_000);

    private static double allocatedUnder(String... flags) throws Exception {
        Path config = Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml");
        Result result = Result.ofProcess(Project.jvm(List.of(flags), AllocationProbe.class, config, CYCLES));
        assertThat(result.number("cycles")).isGreaterThanOrEqualTo(CYCLES);
        assertThat(result.number("leastSteps")).isGreaterThan(CYCLES / 1000);
        assertThat(result.number("leastExamples")).isGreaterThan(CYCLES / 1000);
        assertThat(result.number("edges")).isGreaterThan(10);
        assertThat(result.number("eventKinds")).isEqualTo(EventKind.values().length);
        return result.number("allocated");
    }

    /** As on a 32-bit board. This compiler links nothing of its own, so a single object would show. */
    @Test
    void theLoopsOwnCodeAllocatesNothingFromTheFirstCycleOnAndOnFaultPaths() throws Exception {
        assertThat(allocatedUnder("-XX:TieredStopAtLevel=1")).isZero();
    }

    /** As on a 64-bit board. Before C2 compiles a method, the JVM makes its class's strings on the calling thread. */
    @Test
    @Tag("full")
    void theJvmsLinkingStaysUnder16KibUnderC2() throws Exception {
        assertThat(allocatedUnder("-XX:-DoEscapeAnalysis")).isLessThan(LINKING_BYTES);
    }
}
