package limbic.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import limbic.hal.HardwareException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has. picocli fills the annotated fields before {@link #run}. */
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    abstract void run() throws IOException, HardwareException, InterruptedException;

    /** After {@link #run}. */
    int exitCode() {
        return 0;
    }

    @Override
    public final Integer call() throws IOException, HardwareException, InterruptedException {
        run();
        out().flush();
        return exitCode();
    }

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and warnings. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
