package limbic.rigs;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import limbic.firmware.api.Events;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.journal.Archive;
import limbic.firmware.loop.Command;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.toml.TomlFile;
import limbic.hal.sim.SteppedClock;
import limbic.tools.rig.MemoryDisk;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import limbic.tools.testing.SteppedRig;

/**
 * Prints what the loop thread allocates from the first cycle on, in a JVM that has never run it before. Its arguments
 * are a configuration and the cycles to run.
 */
final class AllocationProbe {
    private static final int STRETCHES = 100;

    private AllocationProbe() {}

    public static void main(String[] arguments) throws Exception {
        Config config = ConfigReader.read(TomlFile.read(Path.of(arguments[0])), World.signalNames());
        long stretchNanos =
                Long.parseLong(arguments[1]) / STRETCHES * config.board().periodMillis() * Durations.NANOS_PER_MILLI;
        SteppedClock clock = new SteppedClock(SteppedRig.MONDAY_MILLIS);
        World world = World.of(1, config);
        // The flow takes on a new unit near the end.
        double[] flowFactor = {1};
        Harness harness = new Harness(
                config,
                clock,
                clock,
                config.sources().stream()
                        .map(source -> {
                            Signal signal = world.signal(source.simulate());
                            return source.simulate().equals("pump.flow")
                                    ? (Signal) time -> flowFactor[0] * signal.at(time)
                                    : signal;
                        })
                        .toList());

        Firmware firmware = Firmware.open(config, harness.board());
        Archive archive = new Archive(
                firmware, new MemoryDisk(), new MemoryDisk(), Map.of(), new ThrottledLog(clock, line -> {}));
        Command command = new Command("test", Command.Action.ACKNOWLEDGE, List.of(0), 0);
        Command boost = config.loads().isEmpty()
                ? command
                : new Command("test", Command.Action.BOOST, List.of(0), Durations.MINUTE);
        Events records = new Events(firmware);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<EventKind, Long> events = new TreeMap<>();
        long allocated = 0;
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            flowFactor[0] = stretch > STRETCHES * 4 / 5 ? 1000 : 1;
            // Every fault path has its turn: unplugged devices, a late loop, and a clock that is set.
            for (int device = 0; device < config.devices().size(); device++) {
                harness.connect(device, (stretch + 10) % 20 != device % 20);
            }
            clock.sleepUntil(clock.nanos() + (stretch % 10 == 5 ? stretchNanos / 10 : 0));
            clock.jumpWallClock(stretch % 25 == 24 ? Durations.DAY : 0);
            long endNanos = clock.nanos() + stretchNanos;
            long before = threads.getCurrentThreadAllocatedBytes();
            firmware.runUntil(endNanos);
            firmware.pipeline().execute(stretch % 10 == 3 ? boost : command, clock.nanos());
            allocated += threads.getCurrentThreadAllocatedBytes() - before;
            records.drain(event -> {
                events.merge(event.kind(), 1L, Long::sum);
                archive.on(event);
            });
            archive.write(false);
        }
        report(firmware, harness, allocated, events.size());
    }

    private static void report(Firmware firmware, Harness harness, long allocated, int eventKinds) {
        System.out.println(Json.write(Json.object(
                "allocated", allocated,
                "cycles", firmware.cycles(),
                "edges", harness.board().pin(17).edges(),
                "leastSteps",
                        firmware.pipeline().forecasts().stream()
                                .mapToLong(Forecast::steps)
                                .min()
                                .orElse(0),
                "leastExamples",
                        firmware.pipeline().estimates().stream()
                                .mapToLong(estimate -> estimate.target(0).examples())
                                .min()
                                .orElse(0),
                "eventKinds", eventKinds)));
    }
}
