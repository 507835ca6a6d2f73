package limbic.tools.cli;

import java.io.IOException;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "boost", description = "Runs a load of the running firmware now, or has it skip a day.")
final class BoostCommand extends BaseCommand {
    @Parameters(paramLabel = "LOAD", description = "Its name.")
    String load;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Up to 1d; 0s puts it back on its plan. Default: 1h.")
    @Nullable
    Long millis;

    @Option(names = "--skip", description = "It needs nothing more until its day ends.")
    boolean skip;

    @Mixin
    SocketOption firmware;

    @Override
    void run() throws IOException {
        if (skip && millis != null) {
            throw new InputException("give --for or --skip, not both");
        }
        long time = millis == null ? Durations.HOUR : millis;
        out().println(firmware.ask("command", skip ? "skip" : "boost", "load", load, "millis", time)
                .get("done"));
    }
}
