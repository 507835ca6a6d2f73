package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import limbic.firmware.config.Config;
import limbic.firmware.config.Messaging;
import limbic.firmware.link.notify.HeartbeatCalls;
import limbic.firmware.link.notify.Sender;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "notify",
        description = "Sends a test message through each notifier, and calls the heartbeat's address.")
final class NotifyCommand extends BaseCommand {
    private interface Trial {
        void run() throws IOException;
    }

    @Parameters(
            paramLabel = "CONFIG",
            arity = "0..1",
            description = "The board's TOML file. Default: ${DEFAULT-VALUE}.")
    Path file = Path.of("/etc/limbic/limbic.toml");

    @Option(names = "--test", required = true, description = "Send the test. Nothing is sent without it.")
    boolean test;

    private boolean failed;

    @Override
    void run() {
        Config config = Configs.read(file);
        Messaging messaging = config.messaging();
        if (messaging.notifiers().isEmpty() && messaging.heartbeat().isEmpty()) {
            throw new InputException(file + " has no [notify.NAME], and no heartbeat_url under [board]");
        }
        messaging.notifiers().forEach(spec -> attempt("notify " + spec.name(), () -> new Sender(spec).test(config)));
        messaging.heartbeat().ifPresent(url -> attempt("heartbeat", () -> HeartbeatCalls.call(url)));
    }

    private void attempt(String name, Trial trial) {
        try {
            trial.run();
            out().println(name + ": the server has taken it.");
        } catch (IOException | InputException e) {
            out().println(name + ": FAILED: " + Words.printable(String.valueOf(e.getMessage())));
            failed = true;
        }
    }

    @Override
    int exitCode() {
        return failed ? Limbic.FAILED : 0;
    }
}
