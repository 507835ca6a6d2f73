package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import limbic.firmware.loop.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
    /**
     * C1 is what a board runs, and counts from the first cycle. C2 interns a class's strings when it first compiles it,
     * so it gets a round to do that in.
     */
    @ParameterizedTest
    @CsvSource({"-XX:TieredStopAtLevel=1,1", "-XX:-TieredCompilation,2"})
    void aMillionWholeCyclesWithFaultsAllocateNothing(String compiler, int rounds) throws Exception {
        Path config = Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml");
        Result result = Result.ofProcess(Project.jvm(
                List.of(compiler, "-Xbatch", "-XX:-DoEscapeAnalysis"),
                AllocationProbe.class,
                config,
                1_000_000,
                rounds));
        assertThat(result.number("cycles")).isGreaterThanOrEqualTo(1_000_000);
        assertThat(result.number("leastSteps")).isGreaterThan(1000);
        assertThat(result.number("edges")).isGreaterThan(10);
        assertThat(result.number("eventKinds")).isEqualTo(Event.Kind.values().length);
        assertThat(result.number("allocated")).isZero();
    }
}
