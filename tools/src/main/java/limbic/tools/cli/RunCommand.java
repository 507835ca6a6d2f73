package limbic.tools.cli;

import java.nio.file.Path;
import limbic.firmware.config.Config;
import limbic.firmware.link.Supervisor;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.linux.SystemClock;
import limbic.tools.sim.Bench;
import limbic.tools.sim.World;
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

    @Override
    void run() throws HardwareException, InterruptedException {
        Config config = Configs.read(file);
        Firmware firmware = Firmware.open(config, board(config));
        new Supervisor(firmware)
                .run(
                        forMillis == null
                                ? Long.MAX_VALUE
                                : firmware.clock().nanos() + forMillis * Durations.NANOS_PER_MILLI);
    }

    private static Board board(Config config) {
        if (!config.board().simulated()) {
            return new LinuxBoard();
        }
        SystemClock clock = new SystemClock();
        return Bench.of(config, clock, clock, World.of(1, config)).board();
    }
}
