package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import limbic.hal.HardwareException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "safe",
        description = "Sets every output to its safe level. The service does this after a crash or a kill.")
final class SafeCommand extends BaseCommand {
    @Parameters(paramLabel = "CONFIG", description = "The TOML file.")
    Path file;

    @Override
    void run() throws HardwareException, IOException {
        SafeLevels.notedOr(file).set();
    }
}
