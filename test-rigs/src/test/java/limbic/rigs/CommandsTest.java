package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("limbic.toml"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"home", "plant", "simulated"})
    void everyStartingConfigurationIsValidAndHealthyOnASimulatedBoard(String kind) throws Exception {
        String text = Result.of("init", kind).ok();
        assertThat(Result.of("check", config(text)).ok()).contains("is valid", "GPIO 17", "KiB");
        SteppedRig rig = new SteppedRig(text).inWorld(1).run("1h");
        assertThat(rig.log).isEmpty();
        assertThat(rig.forecast().outlook(0).expected()[0]).isPositive();
    }

    @Test
    void theSimulatedConfigurationRunsInRealTime() throws Exception {
        Path file = config(Result.of("init", "simulated").ok().replace("above = 5000 ", "above = 100 "));
        Result result =
                Result.ofProcess(Project.launcher("run", file, "--for", "3s").directory(folder.toFile()));
        assertThat(result.ok()).isEmpty();
        assertThat(result.err())
                .containsSubsequence("SIMULATED", "alarm overload raised", "output warning on", "safe levels");
    }

    @Test
    void sigtermStopsTheLoopInOrder() throws Exception {
        try (Child run = new Child(
                Project.launcher("run", config(Result.of("init", "simulated").ok()))
                        .directory(folder.toFile()))) {
            run.awaitLog("running");
            assertThat(run.stop().err()).contains("outputs are at their safe levels");
        }
    }

    @Test
    void missingHardwareIsNamedAndNeverSimulated() throws Exception {
        String toml =
                SteppedRig.ONE_SENSOR.replace("type =", "bus = 250\ntype =").replaceFirst("(?s)\\[output.*", "");
        assertThat(Result.ofProcess(Project.launcher("run", config(toml), "--for", "1s"))
                        .err())
                .contains("device 'adc': /dev/i2c-250 does not exist: enable I2C", "sensor power is unavailable");
    }

    @Test
    void badUsageGetsOneLineWithARemedy() {
        assertThat(Result.of("repaly").refusal()).hasLineCount(1).contains("did you mean 'replay'?");
        assertThat(Result.of("init", "hom").refusal()).contains("did you mean 'home'?");
        assertThat(Result.of("check", folder.resolve("absent")).refusal()).contains("no such file");
        assertThat(Result.of("run", "c.toml", "--for", "5").refusal()).contains("not a duration");
    }

    /** Its tariff asks 4 EUR for each kW in each of two months. */
    @Test
    void theDemosSumsAddUpAndItsGuardHoldsTheCap() throws Exception {
        String story = Result.ofProcess(Project.launcher("demo")).ok().replaceAll("\\s+", " ");
        ToDoubleFunction<String> figure = around -> Double.parseDouble(Pattern.compile(around.replace("#", "([\\d.]+)"))
                .matcher(story)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        double water = figure.applyAsDouble("# EUR on hot water");
        double peak = figure.applyAsDouble("# EUR on the billed peak");
        assertThat(water)
                .isCloseTo(figure.applyAsDouble("timer costs #") - figure.applyAsDouble("could, for #"), within(0.011));
        assertThat(peak)
                .isCloseTo(
                        2 * 4 * (figure.applyAsDouble("instead of #") - figure.applyAsDouble("was # kW")), within(0.8));
        assertThat(figure.applyAsDouble("Limbic saved #")).isCloseTo(water + peak, within(0.011));
        assertThat(figure.applyAsDouble("was # kW")).isLessThanOrEqualTo(5);
        assertThat(figure.applyAsDouble("were off by #")).isLessThan(figure.applyAsDouble("yesterday was off by #"));
        assertThat(figure.applyAsDouble("came after # minutes")).isBetween(5.0, 240.0);
        assertThat(story).contains("no false alarm");
    }

    @Test
    @Tag("full")
    void aRealSerialPortRecoversFromAnUnplugWithNoRestart() throws Exception {
        try (Pty cable = new Pty(folder);
                Child run = new Child(Project.launcher("run", config("""
                        board.sample_period = "20ms"
                        device.arduino = { type = "lines", port = "%s" }
                        sensor.power = { device = "arduino", field = "p", stale_after = "1s" }
                        alarm.high = { type = "limit", sensor = "power", above = 100 }
                        """.formatted(cable.near)))
                        .directory(folder.toFile()))) {
            sendUntil(cable, "p:250.5\r\n", run, "alarm high raised: power is 250.5");
            cable.unplug();
            run.awaitLog("sensor power has a bus error");
            cable.plugIn();
            sendUntil(cable, "p:7\r\n", run, "alarm high cleared: power is 7");
        }
    }

    private static void sendUntil(Pty cable, String line, Child run, String logged) throws Exception {
        Project.await(logged, () -> {
            cable.send(line.getBytes(UTF_8));
            return run.err().contains(logged);
        });
    }
}
