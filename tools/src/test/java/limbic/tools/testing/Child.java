package limbic.tools.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A process whose output can be read while it runs, and which never outlives its test. */
public final class Child implements Closeable {
    /** The long fuzzing shares the cores with other slow tests. */
    private static final int PATIENCE_MINUTES = Boolean.getBoolean("limbic.all") ? 90 : 20;

    private final Path out = Files.createTempFile("limbic-test", ".out");
    private final Path err = Files.createTempFile("limbic-test", ".err");
    private final Process process;

    public Child(ProcessBuilder builder) throws IOException {
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
    }

    public Process process() {
        return process;
    }

    public String out() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8);
    }

    public String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    public void awaitLog(String text) throws Exception {
        Project.await("'" + text + "' in the log", () -> {
            boolean alive = process.isAlive();
            boolean found = err().contains(text);
            assertThat(found || alive).as(err()).isTrue();
            return found;
        });
    }

    public Result finish() throws Exception {
        assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                .as("the process ends")
                .isTrue();
        return new Result(process.exitValue(), out(), err());
    }

    /** Sends SIGTERM. */
    public Result stop() throws Exception {
        process.destroy();
        return finish();
    }

    @Override
    public void close() throws IOException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
        Files.deleteIfExists(out);
        Files.deleteIfExists(err);
    }
}
