package limbic.tools.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;

/** A firmware in another process, which is fed and watched in ticks of real time. */
abstract class RealTimeStage implements Stage {
    private static final long TICK_NANOS = 20_000_000L;

    final Config config;
    final Timeline timeline;
    final Path folder;

    private final int[] faults;
    private final long startMillis;
    private final List<Signal> signals;
    private final List<Signal> raw;
    private long elapsedNanos;

    RealTimeStage(Scenario scenario, List<Signal> signals, Timeline timeline) throws IOException {
        this.timeline = timeline;
        config = scenario.config();
        startMillis = scenario.startMillis();
        this.signals = signals;
        raw = Harness.rawSignals(config, signals);
        faults = new int[config.devices().size()];
        folder = Files.createTempDirectory("limbic-rig");
    }

    /** Feeds the sensors, and observes. */
    abstract void tick(long elapsedMillis) throws IOException;

    /** The raw reading that a sensor should have, or NaN while it has none. */
    final double reading(int sensor, long elapsedMillis) {
        int device = config.sources().get(sensor).device();
        return device == Config.Source.NO_DEVICE || isUnplugged(device)
                ? Double.NaN
                : raw.get(sensor).at(startMillis + elapsedMillis);
    }

    /** What a sensor should read, in its own unit. */
    final double value(int sensor, long elapsedMillis) {
        return signals.get(sensor).at(startMillis + elapsedMillis);
    }

    @Override
    public final void runTo(long elapsedMillis) throws IOException {
        long originNanos = System.nanoTime() - elapsedNanos;
        long endNanos = elapsedMillis * Durations.NANOS_PER_MILLI;
        while (elapsedNanos < endNanos) {
            tick(elapsedNanos / Durations.NANOS_PER_MILLI);
            LockSupport.parkNanos(TICK_NANOS);
            elapsedNanos = Math.min(System.nanoTime() - originNanos, endNanos);
        }
    }

    @Override
    public void unplug(int device, int more) {
        faults[device] += more;
    }

    final boolean isUnplugged(int device) {
        return faults[device] > 0;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
