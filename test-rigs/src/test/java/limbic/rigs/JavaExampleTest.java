package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import limbic.firmware.learn.Learner;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {
    @TempDir
    Path folder;

    @Test
    void theManualsExampleCompilesAndLearns() throws Exception {
        String example = Files.readString(Project.ROOT.resolve("docs/java.md")).split("```java\n|```\n")[1];
        String printed = run(example);
        assertThat(example.lines()).hasSizeLessThanOrEqualTo(10);
        assertThat(Double.parseDouble(printed)).isCloseTo(20 + 5 * Math.sin(0.1 * 1000), within(0.05));
    }

    @Test
    void everyModelsExampleInTheJavadocRunsAndPredictsANumber() throws Exception {
        String source =
                Files.readString(Project.ROOT.resolve("firmware/src/main/java/limbic/firmware/learn/Learners.java"));
        List<String> examples = Pattern.compile("<pre>\\{@code(.*?)}</pre>", Pattern.DOTALL)
                .matcher(source)
                .results()
                .map(found -> "{" + found.group(1).replaceAll("\n +\\*", "\n") + "System.out.println(next[0]);}")
                .toList();
        assertThat(run(String.join("\n", examples)).lines().map(Double::valueOf))
                .hasSize(10)
                .allMatch(Double::isFinite);
    }

    private String run(String statements) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import limbic.firmware.learn.*;\nclass Example { public static void main(String[] a) {\n" + statements
                        + "}}");
        String classPath = Path.of(Learner.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", classPath, source.toString()))
                .isZero();
        return Result.ofProcess(new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java", "-cp", classPath + ":" + folder, "Example"))
                .ok();
    }
}
