package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import limbic.firmware.signal.Calibration;
import limbic.firmware.signal.Sensor;
import limbic.hal.HardwareException;
import limbic.hal.device.SharedReadings;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.protocol.KernelReadings;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"converters", "meters", "modbus", "kernel"})
    void everyExampleReadsWhatItsTwinIsShownAndRecoversFromAnUnplug(String name) throws Exception {
        SteppedRig rig = new SteppedRig(Files.readString(Project.ROOT.resolve("docs/examples/" + name + ".toml")))
                .inWorld(1)
                .run("30s");
        assertThat(rig.log).isEmpty();
        for (boolean connected : List.of(false, true)) {
            IntStream.range(0, rig.config.devices().size()).forEach(device -> rig.harness.connect(device, connected));
            rig.run("5m");
        }
        assertThat(rig.count("bus error")).isPositive();
        for (int s = 0; s < rig.config.sensors().size(); s++) {
            String shown = rig.config.sources().get(s).simulate();
            assertThat(rig.firmware.pipeline().sensors().get(s).value())
                    .as(rig.config.sensors().get(s).name())
                    .isCloseTo(shown.isEmpty() ? 2500 + 1200 - 900 : Double.parseDouble(shown), withinPercentage(1));
        }
    }

    @Test
    void calibrationsMatchWorkedValues() {
        Calibration thermistor = new Calibration.Thermistor(10_000, 3950, 10_000, 3.3);
        assertThat(thermistor.apply(1.65)).isCloseTo(25, within(1e-9));
        assertThat(thermistor.apply(3.3 * 3588 / 13_588)).isCloseTo(50, within(0.01));
        assertThat(thermistor.apply(3.3)).isNaN();
        Calibration loop = new Calibration.CurrentLoop(150, 0, 10);
        assertThat(DoubleStream.of(0.6, 1.8, 3, 0.5, 3.2).map(loop::apply).toArray())
                .containsExactly(new double[] {0, 5, 10, Double.NaN, Double.NaN}, within(1e-9));
        assertThat(DoubleStream.of(-1, 0.5, 2, 4)
                        .map(new Calibration.Table(List.of(0.0, 1.0, 3.0), List.of(10.0, 8.0, 0.0))::apply)
                        .toArray())
                .containsExactly(12, 9, 4, -4);
    }

    @Test
    void aMedianIgnoresASpikeAndSmoothingHasItsTimeConstant() throws HardwareException {
        SteppedRig rig = new SteppedRig(
                        SteppedRig.ONE_SENSOR.replace("scale =", "median = 3\nsmoothing = '10s'\nscale ="))
                .set(1000)
                .run("5s");
        Sensor sensor = rig.firmware.pipeline().sensors().get(0);
        rig.set(9000).run("1s").set(1000).run("3s");
        assertThat(sensor.value()).isCloseTo(1000, within(1.0));
        rig.set(2000).run("11s");
        assertThat(sensor.value()).isCloseTo(2000 - 1000 / Math.E, within(1.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crc=57 YES|-1250|-1.25",
                "crc=57 NO|23125|NaN",
                "crc=57 YES|85000|NaN",
                "crc=57 YES|127937|NaN",
                "crc=57 YES|125000|125"
            })
    void aThermometersRealFileIsReadUnlessItsCrcFailsOrItHasNotMeasured(String check, int raw, double celsius)
            throws Exception {
        Path file = Files.writeString(
                folder.resolve("w1_slave"),
                "72 01 4b 46 7f ff 0e 10 57 : " + check + "\n72 01 4b 46 7f ff 0e 10 57 t=" + raw + "\n");
        SharedReadings readings = new SharedReadings(1);
        new KernelReadings(new LinuxBoard(), List.of(file.toString())).fetch(readings);
        assertThat(Double.valueOf(readings.take(0))).isEqualTo(Double.valueOf(celsius));
    }

    @Test
    @Tag("full")
    void aPortThatIsInUseIsNamed() throws Exception {
        try (Pty cable = new Pty(folder);
                Child first = new Child(Project.launcher("probe", cable.near))) {
            first.awaitLog("Listening");
            assertThat(Result.of("probe", cable.near).err()).contains("is in use");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "p1,p1/dsmr5-iskra-serial-capture.txt,566,0.378", "p1,p1/dsmr2.2-iskra.txt,1,1.01",
                "p1,p1/dsmr4.2-kaifa.txt,1,2.027",
        "p1,p1/dsmr5-iskra-two-mbus.txt,1,0.111", "p1,p1/fluvius-1.txt,1,112.384", "p1,p1/fluvius-2.txt,1,0.338",
        "p1,p1/warmtelink-three-digit-crc.txt,1,240.86", "lines,emon/binary-frames.txt,6,2420",
                "lines,emon/key-value-lines.txt,7,246.81"
    })
    void everyRealSampleDecodes(String protocol, String file, int messages, String aValue) {
        Result result = Result.of("probe", "--protocol", protocol, Project.data("as-exported/" + file));
        assertThat(result.ok()).hasLineCount(1 + messages);
        assertThat(result.out().split("[,\n]")).contains(aValue);
    }

    @Test
    @Tag("full")
    void aCaptureThroughAPtyInRandomFragmentsGivesTheSameValues() throws Exception {
        Path capture = Project.data("as-exported/p1/dsmr5-iskra-serial-capture.txt");
        String expected = Result.of("probe", "--protocol", "p1", capture).ok();
        byte[] bytes = Files.readAllBytes(capture);
        try (Pty cable = new Pty(folder);
                Child probe = new Child(Project.launcher("probe", "--protocol", "p1", cable.near));
                OutputStream meter = Files.newOutputStream(cable.far, StandardOpenOption.WRITE)) {
            probe.awaitLog("Listening");
            Random random = new Random(1);
            long telegrams = 0;
            for (int at = 0; at < bytes.length; ) {
                int end = Math.min(bytes.length, at + 1 + random.nextInt(400));
                meter.write(bytes, at, end - at);
                telegrams +=
                        IntStream.range(at, end).filter(i -> bytes[i] == '!').count();
                at = end;
                // A pty has no baud rate, so the sender keeps within a dozen telegrams of the reader.
                long sent = telegrams;
                Project.await("the reader", () -> probe.out().lines().count() >= sent - 12);
            }
            Project.await("every row", () -> probe.out().length() >= expected.length());
            assertThat(probe.out()).isEqualTo(expected);
        }
    }

    @Test
    @Tag("full")
    void theParsersSurviveJazzer() throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        List<String> seeds = List.of(
                "/X\r\n\r\n1-0:1.7.0(1*kW)\r\n!\r\n", "\np:1,q:2e3\n", "\nOK 8 1 2 3 4 (-1)\n", "a : YES\nt=1\n");
        for (String seed : seeds) {
            Files.writeString(corpus.resolve("seed" + seeds.indexOf(seed)), seed);
        }
        Result result = Result.ofProcess(Project.jvm(
                        List.of(),
                        com.code_intelligence.jazzer.Jazzer.class,
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--instrumentation_includes=limbic.hal.**",
                        "-seed=1",
                        "-runs=" + Integer.getInteger("limbic.fuzz", 20_000),
                        corpus)
                .directory(folder.toFile()));
        result.ok();
        assertThat(result.err()).containsPattern("Done \\d+ runs");
    }
}
