package limbic.tools.show;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** A bar that appears on a terminal once work has taken a second, and is wiped when the work ends. */
public final class Progress implements DoubleConsumer, AutoCloseable {
    private static final int WIDTH = 30;
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final long REDRAW_NANOS = 100_000_000L;
    private static final boolean TERMINAL = standardErrorIsATerminal();

    private final PrintWriter err;
    private final String label;
    private long nextNanos = System.nanoTime() + QUIET_NANOS;
    private boolean drawn;

    public Progress(PrintWriter err, String label) {
        this.err = err;
        this.label = label;
    }

    private static boolean standardErrorIsATerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return System.getenv("TERM") != null && !Files.isDirectory(Path.of("/proc"));
        }
    }

    /** Takes the share done, from any thread. */
    @Override
    public synchronized void accept(double share) {
        if (TERMINAL && System.nanoTime() - nextNanos >= 0) {
            int filled = (int) (Math.max(0, Math.min(1, share)) * WIDTH);
            err.printf(
                            "\r%s [%s%s] %3d%%",
                            label, "#".repeat(filled), " ".repeat(WIDTH - filled), Math.round(100 * share))
                    .flush();
            nextNanos = System.nanoTime() + REDRAW_NANOS;
            drawn = true;
        }
    }

    @Override
    public synchronized void close() {
        if (drawn) {
            err.printf("\r%s\r", " ".repeat(label.length() + WIDTH + 8)).flush();
        }
    }
}
