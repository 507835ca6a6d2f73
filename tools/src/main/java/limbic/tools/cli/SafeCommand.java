package limbic.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.config.Config;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.hal.linux.LinuxBoard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "safe",
        description = "Sets every output to its safe level. The service does this after a crash or a kill.")
final class SafeCommand extends Verb {
    @Parameters(paramLabel = "CONFIG", description = "The TOML file.")
    Path file;

    @Override
    void run() throws HardwareException {
        Config config = Configs.read(file);
        List<String> failures = new ArrayList<>();
        for (OutputSpec output : config.board().simulated() ? List.<OutputSpec>of() : config.outputs()) {
            try {
                new LinuxBoard().openOutput(output.pin(), output.safeLevel()).close();
            } catch (HardwareException e) {
                failures.add("output " + Words.quote(output.name()) + ": " + e.getMessage());
            }
        }
        if (!failures.isEmpty()) {
            throw new HardwareException(String.join("\n", failures));
        }
    }
}
