package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import limbic.tools.setup.App;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** For the container's entry point. */
@Command(name = "prepare-app", hidden = true)
final class PrepareAppCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "CONFIG")
    Path config;

    @Parameters(index = "1", paramLabel = "DATA")
    Path data;

    @Override
    void run() throws IOException {
        Map<String, String> environment = System.getenv();
        new App(
                        environment.getOrDefault("SUPERVISOR_API", "http://supervisor"),
                        environment.getOrDefault("SUPERVISOR_TOKEN", ""),
                        config,
                        data,
                        err()::println)
                .prepare();
    }
}
