package limbic.tools.cli;

import java.nio.file.Path;
import java.util.Optional;
import limbic.firmware.config.WebSpec;
import limbic.firmware.link.web.Web;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.linux.SystemClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** For the SD image, while the firmware cannot start. */
@Command(name = "show-failure", hidden = true)
final class ShowFailureCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "LOG")
    Path log;

    @Parameters(index = "1", paramLabel = "HOST:PORT")
    String listen = "";

    @Override
    void run() throws InterruptedException {
        WebSpec spec = Web.wanted(Optional.of(WebSpec.at(listen))).orElseThrow();
        Web.showFailure(spec, log, new ThrottledLog(new SystemClock(), err()::println));
        Thread.currentThread().join();
    }
}
