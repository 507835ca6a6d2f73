package limbic.tools.cli;

import java.io.IOException;
import limbic.firmware.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "ack", description = "Acknowledges an alarm of the running firmware, or all of them.")
final class AckCommand extends BaseCommand {
    @Parameters(paramLabel = "ALARM", arity = "0..1", description = "Its name. Default: every alarm.")
    String alarm = "";

    @Option(
            names = "--accept",
            description =
                    "For an anomaly alarm, or one on an estimate's sensors: what the sensors do now is the new normal.")
    boolean accept;

    @Mixin
    SocketOption firmware;

    @Override
    void run() throws IOException {
        if (accept && alarm.isEmpty()) {
            throw new InputException("--accept needs the name of an anomaly alarm");
        }
        out().println(firmware.ask("command", accept ? "accept" : "ack", "alarm", alarm)
                .get("done"));
    }
}
