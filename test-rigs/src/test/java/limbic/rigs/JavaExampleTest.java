package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
        String example = example(0);
        String printed = run(example);
        assertThat(example.lines()).hasSizeLessThanOrEqualTo(10);
        assertThat(Double.parseDouble(printed)).isCloseTo(20 + 5 * Math.sin(0.1 * 1000), within(0.05));
    }

    @Test
    void itsExamplesOfSeveralOutputsAndOfASoftSensorLearnTheirFunctions() throws Exception {
        List<Double> printed = Stream.of(
                        run("{" + example(1) + "}{" + example(2) + "}").split("\\s+"))
                .map(Double::valueOf)
                .toList();
        assertThat(printed.get(0)).isCloseTo(0.4, within(0.02));
        assertThat(printed.get(1)).isCloseTo(0.8, within(0.02));
        assertThat(printed.get(2)).isCloseTo(40, within(0.5));
        assertThat(printed.get(3)).as("flow is the stronger").isZero();
    }

    private static String example(int number) throws IOException {
        return Files.readString(Project.ROOT.resolve("docs/java.md")).split("```java\n|```\n")[2 * number + 1];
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
                "import limbic.firmware.learn.*;\nimport limbic.firmware.learn.soft.*;\n"
                        + "class Example { public static void main(String[] arguments) {\n" + statements + "}}");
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
