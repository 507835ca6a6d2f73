package limbic.rigs.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import limbic.rigs.Mosquitto;
import limbic.tools.benchmark.TestBoard;
import limbic.tools.testing.Child;
import limbic.tools.testing.Result;

/** The test board at 1 kHz with a real broker and checkpoints, both kept far busier than on a real board. */
final class Connected implements Closeable {
    private static final long WARM_UP_MILLIS = 3000;

    /** The firmware starts this much later than an empty loop does. */
    private static final long START_MILLIS = 700;

    /** Over the second half of a run, and where it ends. */
    record Growth(double percent, double mebibytes) {}

    private final Path folder;
    private final Mosquitto broker;

    Connected(Path folder) throws Exception {
        this.folder = folder;
        broker = new Mosquitto(folder, "");
    }

    private Path config(String id, String period) throws IOException {
        return Files.writeString(
                folder.resolve(id + ".toml"),
                TestBoard.toml(TestBoard.USUAL_CHANNELS, 1) + """
                board.socket = "%1$s.socket"
                state = { checkpoint_period = "%2$s" }
                mqtt = { url = "%3$s", id = "%1$s", publish_period = "%2$s" }
                """.formatted(id, period, broker.url()));
    }

    String url() {
        return broker.url();
    }

    /** Both loops run in the same seconds, because a machine's own delays come in bursts. */
    double latenessOverAnEmptyLoops(Jit jit, Effort effort) throws Exception {
        String id = "jitter_" + jit.name().toLowerCase(Locale.ROOT);
        Path config = config(id, "1s");
        double[] ratios = new double[effort.jitterRounds()];
        for (int round = 0; round < ratios.length; round++) {
            try (Child empty = new Child(
                    jit.jvm(List.of(), JitterProbe.class, WARM_UP_MILLIS + START_MILLIS, effort.jitterMillis()))) {
                Result firmware = Result.ofProcess(
                        jit.jvm(List.of(), JitterProbe.class, WARM_UP_MILLIS, effort.jitterMillis(), config));
                ratios[round] = Double.parseDouble(firmware.ok())
                        / Double.parseDouble(empty.finish().ok());
            }
        }
        requireTraces(id);
        return Figures.median(DoubleStream.of(ratios));
    }

    Growth residentGrowth(Jit jit, Effort effort) throws Exception {
        String id = "flat_" + jit.name().toLowerCase(Locale.ROOT);
        ProcessBuilder run = jit.launcher("run", config(id, "100ms"));
        if (jit == Jit.C1) {
            // Compiled code takes memory too. This has it all compiled in the first half, so that growth is a leak.
            run.environment().put("LIMBIC_JAVA_OPTIONS", "-XX:CompileThresholdScaling=0.1");
        }
        try (Child firmware = new Child(run)) {
            Thread.sleep(effort.flatMillis() / 2);
            long halfway = Launches.memoryBytes(firmware.process(), "VmRSS");
            Thread.sleep(effort.flatMillis() / 2);
            long atTheEnd = Launches.memoryBytes(firmware.process(), "VmRSS");
            requireTraces(id);
            return new Growth(100.0 * (atTheEnd - halfway) / halfway, atTheEnd / Launches.MEBIBYTE);
        }
    }

    /** A figure from a firmware that neither published nor saved would prove nothing. */
    private void requireTraces(String id) throws Exception {
        assertThat(broker.retained()).containsKey("limbic/" + id + "/availability");
        assertThat(folder.resolve(id + ".state/state.previous")).exists();
    }

    @Override
    public void close() throws IOException {
        broker.close();
    }
}
