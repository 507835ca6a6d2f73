package limbic.rigs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.rigs.AllocationTest;
import limbic.tools.benchmark.Survey;
import limbic.tools.testing.Project;

/** What {@code test-rigs/bench} runs. */
final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        if (!Files.isDirectory(Project.DATA)) {
            System.err.println("no data at " + Project.DATA.normalize() + ": set LIMBIC_DATA");
            System.exit(2);
        }
        Effort effort = List.of(arguments).contains("--quick") ? Effort.QUICK : Effort.FULL;
        Path folder = Files.createTempDirectory("limbic-bench");
        Targets targets = new Targets();
        try (Connected connected = new Connected(folder)) {
            measure(effort, folder, connected, targets);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        System.out.println(
                targets.misses() == 0
                        ? "Every target is met."
                        : "Missed " + Words.count(targets.misses(), "target") + ".");
        System.exit(targets.misses() == 0 ? 0 : 1);
    }

    private static void measure(Effort effort, Path folder, Connected connected, Targets targets) throws Exception {
        StepCosts steps = new StepCosts(effort);
        steps.compare(targets);
        String growth = effort.growths().isEmpty() ? "" : steps.growth() + "\n\n";
        announce("Lateness");
        targets.withoutTarget(
                "Lateness at 1 kHz, 99.9th percentile: times an empty loop's",
                Jit.each(jit -> connected.latenessOverAnEmptyLoops(jit, effort)));
        SlowestCycle.measure(targets);
        PlanCost.measure(targets);
        new Launches(folder, effort, connected.url()).measure(targets);
        Visitors.measure(folder, effort, targets);
        Map<Job, String> accuracies = measureTheUntimed(effort, folder, connected, targets);
        System.out.printf("On %s.%n%n%s%n%n%s%s%n%n", machine(), steps.costs(accuracies), growth, targets);
    }

    /** These may share the cores. Returns each job's accuracy. */
    private static Map<Job, String> measureTheUntimed(Effort effort, Path folder, Connected connected, Targets targets)
            throws Exception {
        announce("Accuracy, memory and the soak");
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            Future<Connected.Growth> growth = threads.submit(() -> connected.residentGrowth(Jit.C1, effort));
            Future<Connected.Growth> busy = threads.submit(() -> connected.residentGrowth(Jit.C2, effort));
            Future<Double> heapError = threads.submit(() -> HeapProbe.worstError(folder));
            Future<Map<Jit, Double>> soak =
                    threads.submit(() -> Jit.each(jit -> SoakProbe.bytesTaken(jit, effort.soakCycles())));
            Map<Job, String> accuracies = new EnumMap<>(Job.class);
            for (Job job : Job.values()) {
                accuracies.put(job, job.accuracy());
            }
            String soaked = "Bytes taken by " + Words.count(effort.soakCycles(), "cycle") + " with no collector";
            targets.atMostUnderBoth(soaked, soak.get(), AllocationTest.LINKING_BYTES);
            targets.withoutTarget(
                    "Growth of memory over the last " + Durations.format(effort.flatMillis() / 2)
                            + " at 1 kHz with MQTT and checkpoints, in %",
                    Map.of(Jit.C1, growth.get().percent()));
            targets.withoutTarget(
                    "That board's memory, in MiB", Map.of(Jit.C2, busy.get().mebibytes()));
            targets.atMostUnderBoth(
                    "Worst error of the memory that check predicts, in %", Map.of(Jit.C1, heapError.get()), 10);
            return accuracies;
        } finally {
            threads.shutdownNow();
        }
    }

    private static String machine() throws IOException {
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.matches("(model name|Model)\\s*:.*"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip() + ", ")
                .findFirst()
                .orElse("");
        return processor + Survey.machine();
    }

    static void announce(String measurement) {
        System.err.println("Measuring: " + measurement);
    }
}
