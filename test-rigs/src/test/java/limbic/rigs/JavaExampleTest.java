package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import limbic.firmware.learn.Learner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {
    @Test
    void theManualsExampleCompilesAndLearns(@TempDir Path folder) throws Exception {
        String example = Files.readString(Project.ROOT.resolve("docs/java.md")).split("```java\n|```\n")[1];
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import limbic.firmware.learn.*;\nclass Example { public static void main(String[] a) {\n" + example
                        + "}}");
        String classPath = Path.of(Learner.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", classPath, source.toString()))
                .isZero();
        String printed = Result.ofProcess(new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java", "-cp", classPath + ":" + folder, "Example"))
                .ok();
        assertThat(example.lines()).hasSizeLessThanOrEqualTo(10);
        assertThat(Double.parseDouble(printed)).isCloseTo(20 + 5 * Math.sin(0.1 * 1000), within(0.05));
    }
}
