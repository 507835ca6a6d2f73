package limbic.rigs.benchmark;

import java.nio.file.Path;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.service.Launch;
import limbic.firmware.service.Supervisor;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.TomlFile;
import limbic.hal.linux.SystemClock;
import limbic.tools.benchmark.Lateness;
import limbic.tools.benchmark.TestBoard;
import limbic.tools.sim.World;

/**
 * Prints the 99.9th percentile of lateness at 1 kHz, in nanoseconds. Its arguments are the milliseconds to warm up and
 * to judge, and a configuration to run with all its services. Without one, the loop is empty.
 */
final class JitterProbe {
    /** Covers the wait before the first cycle. */
    private static final long SPARE_MILLIS = 200;

    private JitterProbe() {}

    public static void main(String[] arguments) throws Exception {
        long warmUpMillis = Long.parseLong(arguments[0]);
        long judgedMillis = Long.parseLong(arguments[1]);
        Lateness lateness = new Lateness(1, warmUpMillis, judgedMillis);
        SystemClock clock = new SystemClock();
        if (arguments.length == 2) {
            lateness.ofAnEmptyLoop(clock);
        } else {
            Config config = ConfigReader.read(TomlFile.read(Path.of(arguments[2])), World.signalNames());
            Supervisor supervisor = Launch.prepare(config, TestBoard.board(config, clock, clock));
            supervisor.firmware().watchLateness(lateness);
            supervisor.run(clock.nanos() + (warmUpMillis + judgedMillis + SPARE_MILLIS) * Durations.NANOS_PER_MILLI);
        }
        System.out.println(lateness.nanosAt(0.999));
    }
}
