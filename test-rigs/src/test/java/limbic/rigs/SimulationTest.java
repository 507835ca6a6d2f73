package limbic.rigs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import limbic.rigs.simulation.Seeds;
import limbic.tools.testing.Project;
import org.junit.jupiter.api.Test;

/** Made-up lives, each held to the manual at every step. */
class SimulationTest {
    /** In a JVM of its own, since the tests' compiler would take several times as long. */
    @Test
    void noSeedBreaksAPromiseOfTheManual() throws Exception {
        int seeds = Integer.getInteger("limbic.seeds", 48);
        Process run = Project.jvm(List.of(), Seeds.class, 1, seeds, Project.ROOT.resolve("test-rigs/target/simulation"))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
                .isEqualTo(seeds + " seeds passed, 0 failed\n");
    }

    @Test
    void theModelSharesNoCodeWithTheProduct() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Simulation|FirmwareSight)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("limbic.hal..", "limbic.firmware..", "limbic.tools..")
                .check(new ClassFileImporter().importPackagesOf(Seeds.class));
    }
}
