package limbic.rigs.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import limbic.rigs.Project;
import limbic.rigs.Result;

/** The start-up and the memory of {@code limbic run}, beside those of a JVM that only says hello. */
final class Launches {
    /** The first sample raises it, so its line in the log comes no sooner than that sample. */
    private static final String TELLTALE = """
            [alarm.telltale]
            type = "limit"
            sensor = "power"
            above = -1
            """;

    /** The last launch stays this long, so that the compilers' memory is in its peak. */
    private static final long STAY_MILLIS = 3000;

    private record Launch(double seconds, long peakBytes, List<String> command) {}

    private record Pair(Launch firmware, Launch hello) {}

    private final Path config;
    private final Effort effort;

    Launches(Path folder, Effort effort) throws IOException {
        this.effort = effort;
        String home = Result.of("init", "home").ok().replace("\n[board]\n", """

                [board]
                hardware = "simulated"
                socket = "home.socket"
                """);
        config = Files.writeString(folder.resolve("home.toml"), home + TELLTALE);
    }

    void measure(Targets targets) throws Exception {
        Benchmarks.announce("Launches");
        Map<Jit, List<Pair>> pairs = Jit.each(this::launchInTurns);
        targets.atMostUnderBoth(
                "Peak memory of run: times hello world's",
                Jit.each(jit -> peak(pairs.get(jit), Pair::firmware) / peak(pairs.get(jit), Pair::hello)),
                1.6);
        targets.atMostUnderBoth(
                "Peak memory of run, in MiB", Jit.each(jit -> peak(pairs.get(jit), Pair::firmware) / (1 << 20)), 64);
        targets.withoutTarget(
                "Launch to first sample, in seconds",
                Jit.each(jit -> Figures.median(pairs.get(jit).stream()
                        .mapToDouble(pair -> pair.firmware().seconds()))));
    }

    private static double peak(List<Pair> pairs, Function<Pair, Launch> which) {
        return pairs.stream().map(which).mapToLong(Launch::peakBytes).max().orElseThrow();
    }

    private List<Pair> launchInTurns(Jit jit) throws Exception {
        List<Pair> pairs = new ArrayList<>();
        while (pairs.size() < effort.launches()) {
            ProcessBuilder run = Project.launcher("run", config);
            run.environment().put("LIMBIC_JAVA_OPTIONS", jit.flag);
            Launch firmware = launch(run, "telltale", pairs.size() + 1 == effort.launches() ? STAY_MILLIS : 0);
            pairs.add(new Pair(firmware, launch(helloLike(firmware.command()), "hello", 0)));
        }
        return pairs;
    }

    /** The same flags, but for Limbic's archive of classes, which would make hello world slower and larger. */
    private static ProcessBuilder helloLike(List<String> command) {
        String classes = System.getProperty("java.class.path").split(":")[0];
        return new ProcessBuilder(Stream.concat(
                        command.stream()
                                .takeWhile(word -> !word.equals("-cp"))
                                .filter(word -> !word.startsWith("-XX:SharedArchiveFile")),
                        Stream.of("-cp", classes, Hello.class.getName()))
                .toList());
    }

    private static Launch launch(ProcessBuilder builder, String awaited, long stayMillis) throws Exception {
        long startNanos = System.nanoTime();
        Process process = builder.redirectErrorStream(true).start();
        CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(process::destroyForcibly);
        try {
            BufferedReader log = process.inputReader();
            StringBuilder said = new StringBuilder();
            for (String line = ""; !line.contains(awaited); said.append(line).append('\n')) {
                line = log.readLine();
                if (line == null) {
                    throw new IOException("it ended before it said '" + awaited + "':\n" + said);
                }
            }
            double seconds = (System.nanoTime() - startNanos) / 1e9;
            Thread.sleep(stayMillis);
            String command = Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
            return new Launch(seconds, memoryBytes(process, "VmHWM"), List.of(command.split("\0")));
        } finally {
            process.toHandle().destroy();
            process.waitFor();
        }
    }

    /** VmRSS is the resident memory now, and VmHWM its peak. */
    static long memoryBytes(Process process, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field + ":"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
