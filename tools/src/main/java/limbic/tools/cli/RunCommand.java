package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import limbic.firmware.config.Config;
import limbic.firmware.link.Supervisor;
import limbic.hal.HardwareException;
import limbic.tools.rig.BenchLink;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs the firmware until it is stopped.")
final class RunCommand extends Verb {
    @Parameters(paramLabel = "CONFIG", description = "The TOML file.")
    Path file;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Stop after this long, such as 10s.")
    @Nullable
    Long forMillis;

    @Option(
            names = "--bench",
            paramLabel = "PORT",
            description = "Take every reading from 'limbic rig' on this serial port. The pins are real; nothing"
                    + " is kept or published.")
    @Nullable
    String benchPort;

    /** For the rig: the folder for the socket and the state, whatever the configuration says. */
    @Option(names = "--scratch", hidden = true)
    @Nullable
    Path scratch;

    /** For the rig: with {@code --bench}, on a machine that has no pins. */
    @Option(names = "--simulate-pins", hidden = true)
    boolean simulatePins;

    @Override
    void run() throws HardwareException, InterruptedException, IOException {
        Config config = Configs.read(file);
        if (scratch != null || benchPort != null) {
            config = config.onTheBench(
                    scratch != null ? scratch : Files.createTempDirectory("limbic-bench"), simulatePins);
        }

        BenchLink link = benchPort == null ? null : new BenchLink(config, benchPort);
        Supervisor supervisor = PlainRun.prepare(link == null ? config : link.config(), config);

        if (link != null) {
            link.startReporting(supervisor.firmware());
        }
        new PlainRun(file, forMillis == null ? OptionalLong.empty() : OptionalLong.of(forMillis))
                .runToTheEnd(supervisor);
    }
}
