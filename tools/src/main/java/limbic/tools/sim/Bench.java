package limbic.tools.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Calibration;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;
import limbic.hal.sim.SimulatedBoard;

/** A simulated board with a twin for each device of a configuration, wired so that each sensor reads its signal. */
public final class Bench {
    private final SimulatedBoard board;
    private final List<Twins.Plug> plugs = new ArrayList<>();

    /** {@code signals} has one for each sensor, in the sensor's own unit. */
    public Bench(Config config, MonotonicClock monotonic, WallClock wall, List<Signal> signals) {
        board = new SimulatedBoard(monotonic, wall);
        // The world keeps true time when the board's clock is set.
        long originMillis = wall.epochMillis() - monotonic.nanos() / Durations.NANOS_PER_MILLI;
        for (int d = 0; d < config.devices().size(); d++) {
            List<DoubleSupplier> channels = new ArrayList<>();
            for (int s = 0; s < signals.size(); s++) {
                long perMillis = config.sensors().get(s).counterPerMillis();
                Signal signal = perMillis > 0 ? new Total(signals.get(s), perMillis) : signals.get(s);
                Calibration calibration = config.sensors().get(s).calibration();
                if (config.sources().get(s).device() == d) {
                    channels.add(() -> calibration.invert(
                            signal.at(originMillis + monotonic.nanos() / Durations.NANOS_PER_MILLI)));
                }
            }
            plugs.add(new Twins(board, config.board().periodMillis(), channels)
                    .attach(config.devices().get(d)));
        }
    }

    /** With the signals that the configuration names. */
    public static Bench of(Config config, MonotonicClock monotonic, WallClock wall, World world) {
        return new Bench(
                config,
                monotonic,
                wall,
                config.sources().stream()
                        .map(source -> world.signal(source.simulate()))
                        .toList());
    }

    public SimulatedBoard board() {
        return board;
    }

    /** Pulls a device's plug, or puts it back. */
    public void connect(int device, boolean connected) {
        plugs.get(device).connect(connected);
    }
}
