package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.config.Config;
import limbic.firmware.service.Launch;
import limbic.firmware.service.Supervisor;
import limbic.firmware.text.Durations;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.linux.SystemClock;
import limbic.tools.rig.RigLink;
import limbic.tools.sim.Harness;
import limbic.tools.sim.World;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs the firmware until it is stopped.")
final class RunCommand extends BaseCommand {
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
    String rigPort;

    /** For the rig: the folder for the socket and the state, whatever the configuration says. */
    @Option(names = "--scratch", hidden = true)
    @Nullable
    Path scratch;

    /** For the rig: with {@code --bench}, on a machine that has no pins. */
    @Option(names = "--simulate-pins", hidden = true)
    boolean simulatePins;

    @Override
    void run() throws HardwareException, InterruptedException, IOException {

        Config wired = Configs.read(file);
        if (scratch != null || rigPort != null) {
            wired = wired.isolatedIn(scratch != null ? scratch : Files.createTempDirectory("limbic-rig"), simulatePins);
        }
        RigLink link = rigPort == null ? null : new RigLink(wired, rigPort);
        Config config = link == null ? wired : link.config();
        LinuxBoard linux = new LinuxBoard(config.board().gpioChip());
        SafeLevels.of(config).noteForLater(linux);
        Supervisor supervisor = Launch.prepare(config, wired.board().simulated() ? simulated(wired) : linux);
        if (link != null) {
            link.startReporting(supervisor.firmware());
        }
        long nowNanos = supervisor.firmware().clock().nanos();
        supervisor.run(forMillis == null ? Long.MAX_VALUE : nowNanos + forMillis * Durations.NANOS_PER_MILLI);
    }

    private static Board simulated(Config config) {
        SystemClock clock = new SystemClock();
        return Harness.of(config, clock, clock, World.of(1, config)).board();
    }
}
