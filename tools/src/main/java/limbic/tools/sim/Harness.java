package limbic.tools.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;
import limbic.hal.sim.SimulatedBoard;

/** A simulated board with a twin for each device of a configuration, wired so that each sensor reads its signal. */
public final class Harness {
    private final SimulatedBoard board;
    private final List<Twins.Plug> plugs = new ArrayList<>();
    private final List<Runnable> totals = new ArrayList<>();

    /** {@code signals} has one for each sensor, in the sensor's own unit. */
    public Harness(Config config, MonotonicClock monotonic, WallClock wall, List<Signal> signals) {
        board = new SimulatedBoard(monotonic, wall);
        // The world keeps true time when the board's clock is set.
        long originMillis = wall.epochMillis() - monotonic.nanos() / Durations.NANOS_PER_MILLI;
        LongSupplier trueMillis = () -> originMillis + monotonic.nanos() / Durations.NANOS_PER_MILLI;
        List<Signal> raw = rawSignals(config, signals);
        for (int d = 0; d < config.devices().size(); d++) {
            List<DoubleSupplier> channels = new ArrayList<>();
            for (int s = 0; s < raw.size(); s++) {
                Signal signal = raw.get(s);
                if (config.sources().get(s).device() == d) {
                    DoubleSupplier channel = () -> signal.at(trueMillis.getAsLong());
                    channels.add(channel);
                    if (config.sensors().get(s).counting().counts()) {
                        totals.add(() -> signal.at(trueMillis.getAsLong()));
                    }
                }
            }
            plugs.add(new Twins(board, config.board().periodMillis(), channels)
                    .attach(config.devices().get(d)));
        }
    }

    /** What each sensor's device must read for the sensor to have the value of its signal. */
    public static List<Signal> rawSignals(Config config, List<Signal> signals) {
        return IntStream.range(0, signals.size())
                .<Signal>mapToObj(s -> {
                    SensorSpec sensor = config.sensors().get(s);
                    Signal signal = sensor.counting().counts()
                            ? new Total(signals.get(s), sensor.counting().perMillis())
                            : signals.get(s);
                    return epochMillis -> sensor.calibration().invert(signal.at(epochMillis));
                })
                .toList();
    }

    /** With the signals that the configuration names. */
    public static Harness of(Config config, MonotonicClock monotonic, WallClock wall, World world) {
        return new Harness(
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

    /** Has every meter count up to now, so that a signal that is about to change counts only from now on. */
    public void catchUp() {
        totals.forEach(Runnable::run);
        board.catchUp();
    }

    /** Pulls a device's plug, or puts it back. */
    public void connect(int device, boolean connected) {
        plugs.get(device).connect(connected);
    }
}
