package limbic.rigs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.rigs.AllocationTest;
import limbic.rigs.Crowd;
import limbic.rigs.Http;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** Two boards at 100 Hz in the same seconds, of which one has fifty clients. */
final class Visitors {
    private static final long WARM_UP_MILLIS = 5000;

    private Visitors() {}

    static void measure(Path folder, Effort effort, Targets targets) throws Exception {
        Benchmarks.announce("The page");
        int quiet = Project.freePort();
        int busy = Project.freePort();
        try (Child alone = start(folder, quiet);
                Child visited = start(folder, busy);
                Crowd crowd = new Crowd(busy)) {
            Thread.sleep(WARM_UP_MILLIS);
            double before = figure(busy, "missed_cycles") - figure(quiet, "missed_cycles");
            Thread.sleep(effort.flatMillis() / 2);
            long halfway = Launches.memoryBytes(visited.process(), "VmRSS");
            Thread.sleep(effort.flatMillis() / 2);
            long last = Launches.memoryBytes(visited.process(), "VmRSS");
            double more = figure(busy, "missed_cycles") - figure(quiet, "missed_cycles") - before;
            targets.withoutTarget("Cycles missed with 50 clients, less those without", Map.of(Jit.C2, more));
            targets.atMost(
                    "Bytes that its loop allocated",
                    Map.of(Jit.C2, figure(busy, "loop_allocated_bytes")),
                    AllocationTest.LINKING_BYTES);
            targets.withoutTarget(
                    "Growth of its memory over the second half, in %",
                    Map.of(Jit.C2, 100.0 * (last - halfway) / halfway));
            targets.withoutTarget(
                    "Its memory in MiB, after " + Words.count(crowd.answers(), "answer"),
                    Map.of(Jit.C2, last / 1048576.0));
            targets.withoutTarget(
                    "That of the board without clients",
                    Map.of(Jit.C2, Launches.memoryBytes(alone.process(), "VmRSS") / 1048576.0));
        }
    }

    private static Child start(Path folder, int port) throws Exception {
        String text = Result.of("init", "simulated")
                .ok()
                .replaceFirst("sample_period = .*", "sample_period = '10ms'\nsocket = '" + port + ".socket'");
        Child board = new Child(Jit.C2.launcher(
                "run",
                Files.writeString(
                        folder.resolve(port + ".toml"), text + "\n[web]\nlisten = '127.0.0.1:" + port + "'\n")));
        Project.await("the page", () -> !Http.poll(port, "/").isEmpty());
        return board;
    }

    private static double figure(int port, String key) throws IOException {
        return ((Number) Json.readObject(Http.poll(port, "/status.json")).get(key)).doubleValue();
    }
}
