package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import limbic.firmware.loop.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
    /** As on a 32-bit and on a 64-bit board, from the first cycle on. */
    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=4"})
    void aMillionWholeCyclesWithFaultsAllocateNothing(String compiler) throws Exception {
        Path config = Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml");
        Result result = Result.ofProcess(Project.jvm(
                List.of(compiler, "-Xbatch", "-XX:-DoEscapeAnalysis"), AllocationProbe.class, config, 1_000_000));
        assertThat(result.number("cycles")).isGreaterThanOrEqualTo(1_000_000);
        assertThat(result.number("leastSteps")).isGreaterThan(1000);
        assertThat(result.number("edges")).isGreaterThan(10);
        assertThat(result.number("eventKinds")).isEqualTo(Event.Kind.values().length);
        assertThat(result.number("allocated")).isZero();
    }
}
