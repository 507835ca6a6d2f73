package limbic.rigs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Result;

/** {@code limbic run} on the home configuration with MQTT, beside a JVM that only says hello. */
final class Launches {
    static final double MEBIBYTE = 1 << 20;

    /** The first sample raises it, so its line in the log comes no sooner than that sample. */
    private static final String MORE = """
            [alarm.telltale]
            type = "limit"
            sensor = "power"
            above = -1
            [mqtt]
            url = "%s"
            """;

    /** By then the broker is connected, and the compilers have given back what they took for the start. */
    private static final long SETTLING_MILLIS = 11_000;

    /** A whole period of publishing. */
    private static final long WATCHED_MILLIS = 10_000;

    private record Rest(double residentBytes, double peakBytes, double wakeUpsASecond) {}

    private record Pair(Rest firmware, Rest hello) {}

    private final Path config;
    private final Effort effort;

    Launches(Path folder, Effort effort, String broker) throws IOException {
        this.effort = effort;
        String home = Result.of("init", "home").ok().replace("\n[board]\n", """

                [board]
                hardware = "simulated"
                socket = "home.socket"
                """);
        config = Files.writeString(folder.resolve("home.toml"), home + MORE.formatted(broker));
    }

    void measure(Targets targets) throws Exception {
        Benchmarks.announce("Launches");
        targets.withoutTarget("Launch to first sample, in seconds", Jit.each(this::secondsToTheFirstSample));
        Map<Jit, Pair> pairs = Jit.each(this::atRest);
        targets.atMost(
                "Resident memory of run with MQTT: times hello world's",
                each(
                        pairs,
                        pair -> pair.firmware().residentBytes() / pair.hello().residentBytes()),
                2);
        targets.withoutTarget(
                "The same in MiB", each(pairs, pair -> pair.firmware().residentBytes() / MEBIBYTE));
        targets.withoutTarget(
                "Its peak in MiB", each(pairs, pair -> pair.firmware().peakBytes() / MEBIBYTE));
        targets.withoutTarget(
                "Wake-ups a second at 1 Hz with MQTT, less an idle JVM's",
                each(
                        pairs,
                        pair -> pair.firmware().wakeUpsASecond() - pair.hello().wakeUpsASecond()));
    }

    private static Map<Jit, Double> each(Map<Jit, Pair> pairs, ToDoubleFunction<Pair> figure) throws Exception {
        return Jit.each(jit -> figure.applyAsDouble(pairs.get(jit)));
    }

    private double secondsToTheFirstSample(Jit jit) throws Exception {
        double[] seconds = new double[effort.launches()];
        for (int launch = 0; launch < seconds.length; launch++) {
            long startNanos = System.nanoTime();
            try (Child firmware = new Child(jit.launcher("run", config))) {
                firmware.awaitLog("telltale");
                seconds[launch] = (System.nanoTime() - startNanos) / 1e9;
                firmware.stop();
            }
        }
        return Figures.median(Arrays.stream(seconds));
    }

    private Pair atRest(Jit jit) throws Exception {
        ProcessBuilder alone = jit.jvm(List.of(), Hello.class);
        // Opening the tests' jars would make it larger.
        alone.command()
                .replaceAll(word -> word.equals(System.getProperty("java.class.path")) ? word.split(":")[0] : word);
        try (Child firmware = new Child(jit.launcher("run", config));
                Child hello = new Child(alone)) {
            firmware.awaitLog("MQTT: connected");
            Thread.sleep(SETTLING_MILLIS);
            long firmwaresWakeUps = wakeUps(firmware.process());
            long hellosWakeUps = wakeUps(hello.process());
            Thread.sleep(WATCHED_MILLIS);
            Pair pair = new Pair(rest(firmware.process(), firmwaresWakeUps), rest(hello.process(), hellosWakeUps));
            firmware.stop();
            return pair;
        }
    }

    private static Rest rest(Process process, long earlierWakeUps) throws IOException {
        return new Rest(
                memoryBytes(process, "VmRSS"),
                memoryBytes(process, "VmHWM"),
                (wakeUps(process) - earlierWakeUps) * 1000.0 / WATCHED_MILLIS);
    }

    /** How often its threads have gone to sleep. */
    private static long wakeUps(Process process) throws IOException {
        long sum = 0;
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
            for (Path thread : threads.toList()) {
                sum += field(thread, "voluntary_ctxt_switches");
            }
        }
        return sum;
    }

    /** VmRSS is the resident memory now, and VmHWM its peak. */
    static long memoryBytes(Process process, String name) throws IOException {
        return 1024 * field(Path.of("/proc/" + process.pid()), name);
    }

    private static long field(Path task, String name) throws IOException {
        return Files.readAllLines(task.resolve("status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
