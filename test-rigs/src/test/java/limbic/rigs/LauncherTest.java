package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags that the JVM ends up with. */
@Tag("full")
class LauncherTest {
    @TempDir
    Path folder;

    private String flags(String options) throws Exception {
        ProcessBuilder check = Project.launcher("check");
        check.environment()
                .put("LIMBIC_JAVA_OPTIONS", Objects.toString(options, "") + " -XX:+PrintCommandLineFlags -version");
        String printed = Result.ofProcess(check).ok();
        assertThat(printed).doesNotContain("warning");
        return printed;
    }

    @ParameterizedTest
    @CsvSource({
        "-Xmx1g,                                  MaxHeapSize=1073741824",
        "-Xms32m,                                 InitialHeapSize=33554432",
        "-Xms256m -Xmx300m,                       MaxHeapSize=314572800",
        "-XX:+UseMaximumCompactionOnSystemGC,     +UseSerialGC",
        "-XX:+UseG1GC,                            +UseG1GC",
        "-XX:+UseParallelGC,                      +UseParallelGC"
    })
    void aUsersOwnHeapAndCollectorHold(String options, String flag) throws Exception {
        assertThat(flags(options)).contains("-XX:" + flag + " ");
    }

    @Test
    void aDamagedArchiveOfClassesIsPassedOver() throws Exception {
        Path jar = Files.copy(Project.ROOT.resolve("tools/target/limbic.jar"), folder.resolve("limbic.jar"));
        Files.createSymbolicLink(folder.resolve("lib"), Project.ROOT.resolve("tools/target/lib"));
        ProcessBuilder share = new ProcessBuilder(
                Project.ROOT.resolve("tools/src/main/sh/share-classes").toString());
        ProcessBuilder check = Project.launcher("check", Project.ROOT.resolve("docs/examples/converters.toml"));
        check.environment().put("LIMBIC_JAR", jar.toString());
        share.environment().putAll(check.environment());
        Result.ofProcess(share).ok();
        String whole = Result.ofProcess(check.directory(folder.toFile())).ok();
        byte[] archive = Files.readAllBytes(folder.resolve("limbic.jsa"));
        Arrays.fill(archive, archive.length / 8, archive.length / 2, (byte) 0x55);
        Files.write(folder.resolve("limbic.jsa"), archive);
        assertThat(Result.ofProcess(check).ok()).isEqualTo(whole);
    }

    @Test
    @Tag("full")
    void aLongCommandShowsItsProgressOnATerminalAndNowhereElse() throws Exception {
        ProcessBuilder demo = Project.launcher("demo");
        assertThat(Result.ofProcess(demo).err()).doesNotContain("%");
        // Without the quicker compiler it is sure to outlast the quiet second.
        demo.environment().put("LIMBIC_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
        demo.command("script", "--quiet", "--return", "--command", String.join(" ", demo.command()), "/dev/null");
        assertThat(Result.ofProcess(demo).ok()).containsPattern("Six weeks \\[#+ *] +\\d+%");
    }
}
