package limbic.tools.cli;

import java.io.IOException;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Prints a commented starting configuration.")
final class InitCommand extends Verb {
    @Parameters(paramLabel = "KIND", description = "home, plant, or simulated, which runs on any machine.")
    String kind;

    @Override
    void run() throws IOException {
        if (!Configs.STARTERS.contains(kind)) {
            throw new InputException(Words.unknown("starting configuration", kind, Configs.STARTERS));
        }
        out().print(Configs.bundled(kind));
    }
}
