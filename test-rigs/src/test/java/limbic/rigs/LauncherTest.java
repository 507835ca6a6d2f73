package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that the JVM ends up with. */
class LauncherTest {
    @TempDir
    Path folder;

    private String flags(String config, String options) throws Exception {
        ProcessBuilder check = Project.launcher("check", Files.writeString(folder.resolve("a b.toml"), config));
        check.environment()
                .put("LIMBIC_JAVA_OPTIONS", Objects.toString(options, "") + " -XX:+PrintCommandLineFlags -version");
        String printed = Result.ofProcess(check).ok();
        assertThat(printed).doesNotContain("warning");
        return printed;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[web]                |                    | 10",
                "[ 'web' ]            |                    | 10",
                "\uFEFF[web]          |                    | 10",
                "'web'.listen = 'a:1' |                    | 10",
                "web = {}             | -Dx=y              | 10",
                "[web]                | -Xmx12m            | 1",
                "[web]                | -Xmx199m           | 1",
                "[web]                | -Xmx200m           | 10",
                "[web]                | -Xmx1024M          | 10",
                "[web]                | -Xmx1g             | 10",
                "[web]                | -Xmx204799k        | 1",
                "[web]                | -Xmx204800k        | 10",
                "[web]                | -Xmx209715200      | 10",
                "[web]                | -XX:MaxHeapSize=1g | 10",
                "[web]                | -Xmx64m -Xmx1g     | 10",
                "[web]                | -Xmx1g -Xmx64m     | 1",
                "`# [web]`            |                    | 1",
                "[sensor.web]         |                    | 1",
                "webs = 1             |                    | 1"
            })
    void aPageGetsALargerYoungGenerationWhereTheHeapHasRoom(String config, String options, long mebibytes)
            throws Exception {
        assertThat(flags(config, options)).contains("-XX:MaxNewSize=" + (mebibytes << 20) + " ");
    }

    @ParameterizedTest
    @CsvSource({
        "-Xmx1g,                                  MaxHeapSize=1073741824",
        "-Xms8m,                                  InitialHeapSize=8388608",
        "-Xms256m,                                InitialHeapSize=268435456",
        "-Xms256m -Xmx300m,                       MaxHeapSize=314572800",
        "-Xmn16m,                                 NewSize=16777216",
        "-XX:MaxRAM=1g -XX:MaxRAMPercentage=50,   MaxHeapSize=536870912",
        "-XX:MinHeapFreeRatio=40,                 MinHeapFreeRatio=40",
        "-XX:MaxHeapFreeRatio=10,                 MaxHeapFreeRatio=10",
        "-XX:MaxHeapFreeRatio=30,                 MaxHeapFreeRatio=30",
        "-XX:+AggressiveHeap,                     +UseParallelGC",
        "-XX:+UseG1GC,                            +UseG1GC",
        "-XX:+UseParallelGC,                      +UseParallelGC"
    })
    void aUsersOwnHeapAndCollectorHold(String options, String flag) throws Exception {
        assertThat(flags("", options)).contains("-XX:" + flag + " ");
        assertThat(flags("[web]", options)).contains("-XX:" + flag + " ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-XX:MinHeapFreeRatio=40", "-XX:SoftMaxHeapSize=100m", "-XX:+UseMaximumCompactionOnSystemGC"})
    void flagsThatOnlyLookLikeThemLeaveTheLaunchersHeapAndCollector(String option) throws Exception {
        assertThat(flags("", option)).contains("-XX:MaxHeapSize=" + (128 << 20) + " ", "-XX:+UseSerialGC");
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
}
