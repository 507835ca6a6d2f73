package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import limbic.firmware.config.Config;
import limbic.firmware.link.Launch;
import limbic.firmware.link.Supervisor;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.linux.SystemClock;
import limbic.tools.sim.Bench;
import limbic.tools.sim.World;

/**
 * Starts the firmware for the plain forms of {@code run}, without picocli, which would slow the start and keep several
 * MiB. Every other form, and every mistake, is left to {@link RunCommand}.
 */
record PlainRun(Path file, OptionalLong forMillis) {
    /** {@code run CONFIG}, or {@code run CONFIG --for DURATION}. */
    static Optional<PlainRun> parse(String... arguments) {
        boolean timed = arguments.length == 4 && arguments[2].equals("--for");
        if (!(timed || arguments.length == 2) || !arguments[0].equals("run") || arguments[1].startsWith("-")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new PlainRun(
                    Path.of(arguments[1]),
                    timed ? OptionalLong.of(Durations.parseMillis(arguments[3])) : OptionalLong.empty()));
        } catch (InputException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    void run() throws HardwareException, IOException, InterruptedException {
        Launch.warmUp();
        Config config = Configs.read(file);
        runToTheEnd(prepare(config, config));
    }

    void runToTheEnd(Supervisor supervisor) throws InterruptedException {
        long nowNanos = supervisor.firmware().clock().nanos();
        supervisor.run(
                forMillis.isPresent() ? nowNanos + forMillis.getAsLong() * Durations.NANOS_PER_MILLI : Long.MAX_VALUE);
    }

    /** The board is made for {@code wired}, whose devices a bench cable may have replaced in {@code config}. */
    static Supervisor prepare(Config config, Config wired) throws HardwareException, IOException {
        SafeLevels.of(config).noteForLater();
        return Launch.prepare(config, board(wired));
    }

    private static Board board(Config config) {
        if (!config.board().simulated()) {
            return new LinuxBoard();
        }
        SystemClock clock = new SystemClock();
        return Bench.of(config, clock, clock, World.of(1, config)).board();
    }
}
