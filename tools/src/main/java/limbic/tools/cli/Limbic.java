package limbic.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Set;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The entry point. Exit 0 is success, 1 a failed run, and 2 bad usage, configuration or input. */
@Command(
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            CheckCommand.class,
            RunCommand.class,
            StatusCommand.class,
            AckCommand.class,
            ShelveCommand.class,
            BoostCommand.class,
            EventsCommand.class,
            HistoryCommand.class,
            NotifyCommand.class,
            SafeCommand.class,
            ReplayCommand.class,
            DetectCommand.class,
            EstimateCommand.class,
            CompareCommand.class,
            TuneCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            TrainCommand.class,
            ExplainCommand.class,
            PapersCommand.class,
            ProbeCommand.class,
            RigCommand.class,
            BenchCommand.class,
            PrepareAppCommand.class,
            ShowFailureCommand.class
        })
public final class Limbic extends RootCommand {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private Limbic() {}

    public static void main(String[] arguments) {
        PrintWriter out =
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true);
        PrintWriter err =
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
        // No option has such a type, and each would load its classes.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        // The few files that are read from the JDK's image would map a megabyte of it.
        System.setProperty("jdk.image.map.all", "false");
        System.exit(execute(out, err, arguments));
    }

    /** Runs one command, and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return parseAndExecute(out, err, arguments);
        } catch (OutOfMemoryError e) {
            err.println("limbic: out of memory: ask for less, or raise the heap with LIMBIC_JAVA_OPTIONS=-Xmx1g");
            return FAILED;
        }
    }

    private static int parseAndExecute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = commandsFor(arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, given) -> explainUsage(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
        if (arguments.length == 0) {
            commands.usage(err);
            return BAD_INPUT;
        }
        int status = commands.execute(arguments);
        return status == 0 && out.checkError()
                ? explain(new IOException("standard output cannot be written"), err)
                : status;
    }

    /** Each command that picocli sets up takes memory, which the firmware would keep for years. */
    private static CommandLine commandsFor(String... arguments) {
        return arguments.length > 0 && arguments[0].equals("run")
                ? new CommandLine(new RootCommand()).addSubcommand(RunCommand.class)
                : new CommandLine(new Limbic());
    }

    private static int explainUsage(ParameterException failure, PrintWriter err) {
        String advice = "see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            CommandSpec command = failure.getCommandLine().getCommandSpec();
            Set<String> choices = unmatched.isUnknownOption()
                    ? command.optionsMap().keySet()
                    : command.subcommands().keySet();
            String suggestion = Words.suggest(unmatched.getUnmatched().get(0), choices);
            advice = suggestion.endsWith("?") ? suggestion : advice;
        }
        err.println("limbic: " + Words.printable(String.valueOf(failure.getMessage())) + ": " + advice);
        return BAD_INPUT;
    }

    private static int explain(Exception failure, PrintWriter err) {
        boolean expected = failure instanceof InputException
                || failure instanceof HardwareException
                || failure instanceof IOException;
        Throwable cause =
                failure instanceof UncheckedIOException && failure.getCause() != null ? failure.getCause() : failure;
        String message = expected || cause instanceof IOException
                ? String.valueOf(cause.getMessage())
                : "internal error: " + failure;
        message.lines().forEach(line -> err.println("limbic: " + Words.printable(line)));
        if (System.getenv("LIMBIC_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException ? BAD_INPUT : FAILED;
    }
}
