package limbic.tools.cli;

import java.io.IOException;
import limbic.firmware.text.Durations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "shelve", description = "Silences an alarm of the running firmware for a time.")
final class ShelveCommand extends BaseCommand {
    @Parameters(paramLabel = "ALARM", description = "Its name.")
    String alarm;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Up to 7d; 0s puts it back in service. Default: 1h.")
    Long millis = Durations.HOUR;

    @Mixin
    SocketOption firmware;

    @Override
    void run() throws IOException {
        out().println(firmware.ask("command", "shelve", "alarm", alarm, "millis", millis)
                .get("done"));
    }
}
