package limbic.rigs.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.StateImage;
import limbic.firmware.toml.TomlFile;
import limbic.tools.benchmark.TestBoard;
import limbic.tools.sim.World;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/**
 * Prints by how many percent the memory that {@code check} predicts is off, at worst, from what the heap then holds.
 */
final class HeapProbe {
    private static final Pattern PREDICTED = Pattern.compile("fixed at start-up: ([\\d,]+) ([KM])iB");
    private static final int COPIES = 4;

    private HeapProbe() {}

    /** Over the starting configurations, every kind of model at once, and some large ones. */
    static double worstError(Path folder) throws Exception {
        List<Object> configs =
                new ArrayList<>(List.of(Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml")));
        for (String starter : List.of("home", "plant", "simulated")) {
            configs.add(Files.writeString(
                    folder.resolve(starter + "-heap.toml"),
                    Result.of("init", starter).ok()));
        }
        for (String model : List.of("auto", "nfn", "amhnfs", "wang-mendel", "nfcbel", "enf-adbel")) {
            configs.add(Files.writeString(
                    folder.resolve(model + "-heap.toml"), TestBoard.toml(8, 1000) + """
                    [forecast.large]
                    target = "s0"
                    inputs = ["s1", "s2", "s3"]
                    step = "5m"
                    horizon = 240
                    model = "%s"
                    """.formatted(model)));
        }
        List<String> flags = List.of("-XX:TieredStopAtLevel=1", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB", "-Xmx256m");
        return Double.parseDouble(Result.ofProcess(Project.jvm(flags, HeapProbe.class, configs.toArray()))
                .ok());
    }

    public static void main(String[] files) {
        System.out.println(Stream.of(files)
                .mapToDouble(file -> 100 * Math.abs(predictedBytes(file) / measuredBytes(file) - 1))
                .max()
                .orElseThrow());
    }

    private static double predictedBytes(String file) {
        MatchResult found = PREDICTED
                .matcher(Result.of("check", file).ok())
                .results()
                .findFirst()
                .orElseThrow();
        return Long.parseLong(found.group(1).replace(",", ""))
                << (found.group(2).equals("K") ? 10 : 20);
    }

    /** What is freed when they are let go, so that classes and caches do not count. */
    private static double measuredBytes(String file) {
        Config config = ConfigReader.read(TomlFile.read(Path.of(file)), World.signalNames());
        List<Object> held = new ArrayList<>();
        IntStream.range(0, COPIES).forEach(copy -> {
            Pipeline pipeline = Pipeline.of(config);
            held.addAll(List.of(pipeline, new StateImage(StateParts.learned(config, pipeline))));
        });
        long full = usedBytes();
        held.clear();
        return (double) (full - usedBytes()) / COPIES;
    }

    private static long usedBytes() {
        System.gc();
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
