package limbic.rigs.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.StateImage;
import limbic.firmware.text.Durations;
import limbic.hal.sim.SteppedClock;
import limbic.tools.benchmark.TestBoard;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import limbic.tools.testing.Child;
import limbic.tools.testing.Result;

/**
 * A day of the home configuration at 1 kHz on a stepped clock, with every checkpoint. It prints the number and the CPU
 * time of each stretch of cycles that took long. A stretch is no quicker than its slowest cycle.
 */
final class SlowestCycle {
    private static final long PERIOD_NANOS = Durations.NANOS_PER_MILLI;

    /** Reading the thread's clock costs as much as a cycle. */
    private static final int STRETCH_CYCLES = 5;

    private static final long FIRST_MILLIS =
            Instant.parse("2026-01-05T00:07:00Z").toEpochMilli();
    private static final long NOTABLE_NANOS = 100_000;

    /** The first cycles link their code, as part of the start. */
    private static final long START_MILLIS = Durations.SECOND;

    private SlowestCycle() {}

    /** The day runs twice, and a stretch counts with its lesser time: a thread is also charged for interrupts. */
    static void measure(Targets targets) throws Exception {
        Benchmarks.announce("The slowest cycle");
        targets.atMost(
                "Slowest cycle in a day at 1 kHz: share of the period",
                Jit.each(jit -> {
                    try (Child first = new Child(jit.jvm(List.of(), SlowestCycle.class));
                            Child second = new Child(jit.jvm(List.of(), SlowestCycle.class))) {
                        Map<String, Long> other = nanosByStretch(second);
                        return nanosByStretch(first).entrySet().stream()
                                        .mapToDouble(stretch -> Math.min(
                                                stretch.getValue(),
                                                other.getOrDefault(stretch.getKey(), NOTABLE_NANOS)))
                                        .max()
                                        .orElse(NOTABLE_NANOS)
                                / PERIOD_NANOS;
                    }
                }),
                1);
    }

    private static Map<String, Long> nanosByStretch(Child day) throws Exception {
        return day.finish()
                .ok()
                .lines()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(words -> words[0], words -> Long.parseLong(words[1])));
    }

    /** By the second, so that the time is the firmware's and not the simulation's. */
    private static Signal tabled(Signal signal) {
        double[] values = LongStream.range(0, Durations.DAY / Durations.SECOND)
                .mapToDouble(second -> signal.at(FIRST_MILLIS + second * Durations.SECOND))
                .toArray();
        return epochMillis -> values[Math.floorMod(epochMillis / Durations.SECOND, values.length)];
    }

    public static void main(String[] arguments) throws Exception {
        Config config = TestBoard.config(Result.of("init", "home")
                .ok()
                .replace("sample_period = \"1s\"", "sample_period = \"1ms\"\nhardware = \"simulated\"")
                // An ADS1115 cannot convert so often.
                .replaceFirst("(?s)type = \"ads1115\".*?\n\n", "type = \"mcp3208\"\n\n"));
        SteppedClock clock = new SteppedClock(FIRST_MILLIS);
        World world = World.of(1, config);
        List<Signal> signals = config.sources().stream()
                .map(source -> tabled(world.signal(source.simulate())))
                .toList();
        Firmware firmware = Firmware.open(config, new Harness(config, clock, clock, signals).board());
        StateImage learned = new StateImage(StateParts.learned(config, firmware.pipeline()));
        StateImage alarms = new StateImage(StateParts.alarms(config, firmware.pipeline()));

        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadCpuTime();
        for (long millis = 0; millis < Durations.DAY + START_MILLIS; ) {
            // Until its code is compiled, a whole stretch would be slow.
            millis += millis < Durations.MINUTE ? 1 : STRETCH_CYCLES;
            firmware.runUntil(millis * PERIOD_NANOS);
            // Checkpoints count from the start, and steps by the clock.
            if (millis % Durations.HOUR == 0) {
                learned.capture();
            }
            if (millis % Durations.MINUTE == 0) {
                alarms.capture();
            }
            long after = threads.getCurrentThreadCpuTime();
            if (after - before > NOTABLE_NANOS && millis > START_MILLIS) {
                System.out.println(millis + " " + (after - before));
                after = threads.getCurrentThreadCpuTime();
            }
            before = after;
        }
        if (firmware.missedCycles() > 0
                || firmware.pipeline().forecasts().get(0).steps() < 96) {
            throw new IllegalStateException("the day was not whole");
        }
    }
}
