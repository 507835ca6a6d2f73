package limbic.tools.rig;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import limbic.tools.table.text.Scratch;

/** A program that the rig has started, with its output in a file. */
final class Subprocess implements Closeable {
    private static final long PATIENCE_SECONDS = 120;

    private final Path log = Scratch.file();
    private final Process process;

    Subprocess(List<String> command) throws IOException {
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /**
     * Starts {@code limbic run} as a board does, with its socket and its state in {@code folder}, and waits until it
     * runs.
     */
    static Subprocess firmware(Path configFile, Path folder, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                "limbic.tools.cli.Limbic",
                "run",
                configFile.toString(),
                "--scratch",
                folder.toString()));
        command.addAll(List.of(options));
        Subprocess firmware = new Subprocess(command);
        firmware.await(() -> Files.exists(folder.resolve("control")));
        return firmware;
    }

    void await(BooleanSupplier ready) throws IOException {
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!ready.getAsBoolean()) {
            if (!process.isAlive() || System.nanoTime() - deadlineNanos > 0) {
                close();
                throw new IOException("a process of the rig did not start:\n" + Files.readString(log));
            }
            LockSupport.parkNanos(20_000_000L);
        }
    }

    /** Sends SIGTERM, and waits. */
    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }
}
