package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigTest {
    private static final Path SCENARIOS = Project.ROOT.resolve("test-rigs/scenarios");

    @TempDir
    Path folder;

    private Path scenario(String expectation) throws IOException {
        return Files.writeString(
                folder.resolve("a <b>.toml"),
                """
                config = "%s"
                duration = "10s"
                [[event]]
                at = "3s"
                do = "set"
                sensor = "a"
                value = 3
                [[expect]]
                """.formatted(SCENARIOS.resolve("configs/converters.toml")) + expectation.replace("; ", "\n"));
    }

    @Test
    void theScenariosPassInProcess() throws Exception {
        assertThat(Result.ofProcess(Project.launcher("rig", SCENARIOS)).ok()).endsWith("32 passed, 0 failed\n");
    }

    @Test
    @Tag("full")
    void theScenariosPassOverASerialLine() throws Exception {
        assertThat(Result.ofProcess(Project.launcher("rig", "--level", "serial", SCENARIOS))
                        .ok())
                .endsWith("2 passed, 0 failed\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pin = 17; becomes = 'high'; between = ['4s', '9s'] | but did so at 3s
            pin = 17; becomes = 'high'; between = ['0s', '2s'] | but did so at 3s
            pin = 27; becomes = 'low'                          | but did not
            alarm = 'a_high'; stays = 'clear'                  | but was raised at 3s
            pin = 17; stays = 'low'; between = ['5s', '6s']    | but was high at 5s
            sensor = 'a'; reads = [0.9, 1.1]                   | but read 3 at 3s
            pin = 17; shows = 'none'                           | but showed alarm at 3s
            """)
    void aWrongExpectationFailsWithATimelineAndInTheXml(String expectation, String reason) throws Exception {
        Path xml = folder.resolve("results.xml");
        Result result = Result.of("rig", scenario(expectation), "--junit", xml);
        assertThat(result.status()).isOne();
        assertThat(result.out())
                .containsSubsequence("FAIL", reason, "3s  -> set a 3", "pin 17 high", "0 passed, 1 failed");
        var document = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile());
        assertThat(document.getElementsByTagName("failure").item(0).getTextContent())
                .contains(reason);
    }

    @Test
    void aMistakeInAScenarioGetsItsPlace() throws IOException {
        assertThat(Result.of("rig", scenario("pin = 18; becomes = 'on'")).refusal())
                .contains(":9:1:", "did you mean 'pin 17'?", ":10:1:", "choose from low, high");
    }
}
