package limbic.rigs.benchmark;

import static java.util.stream.Collectors.joining;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.text.Durations;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;

/** Eight loads under a cap at 10 Hz. It prints the CPU time of the slowest cycle in which they are all planned anew. */
final class PlanCost {
    private static final long PERIOD_NANOS = 100 * Durations.NANOS_PER_MILLI;
    private static final int LOADS = 8;
    private static final int STEPS = 96;

    private PlanCost() {}

    static void measure(Targets targets) throws Exception {
        Benchmarks.announce("A plan");
        targets.atMostUnderBoth(
                "Slowest cycle with a plan for 8 loads over 192 steps at 10 Hz: % of the period",
                Jit.each(jit -> 100
                        * Double.parseDouble(Result.ofProcess(jit.jvm(List.of(), PlanCost.class))
                                .ok())
                        / PERIOD_NANOS),
                100);
    }

    public static void main(String[] arguments) throws Exception {
        String loads = IntStream.range(0, LOADS)
                .mapToObj(l -> ("load.l%1$d = { output = 'o%1$d', power = 1000, needs = '2h',"
                                + " by = '1%1$d:00', in_one_piece = %2$s }\noutput.o%1$d.pin = 2%1$d\n")
                        .formatted(l, l % 2 == 0))
                .collect(joining());
        SteppedRig rig = new SteppedRig("""
                board = { zone = "Europe/Vienna", sample_period = "100ms" }
                device.adc.type = "ads1115"
                sensor.in = { device = "adc", channel = 0, scale = 6000, offset = -8000, simulate = "house.net" }
                sensor.grid = { plus = ["in"], unit = "W" }
                schedule.night = { from = "22:00", until = "06:00" }
                tariff = { meter = "grid", import = { night = 0.2, otherwise = 0.3 }, export = 0.05 }
                alarm.peak = { type = "demand", sensor = "grid", above = 6000 }
                """ + loads).inWorld(1);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long stepNanos = PlannerSpec.STEP_MILLIS * Durations.NANOS_PER_MILLI;
        long slowest = 0;
        for (int step = 1; step <= STEPS; step++) {
            // The step's last cycle forecasts, and the next one plans. Both count as one.
            rig.firmware.runUntil(step * stepNanos - PERIOD_NANOS);
            long before = threads.getCurrentThreadCpuTime();
            rig.firmware.runUntil(step * stepNanos + PERIOD_NANOS);
            slowest = Math.max(slowest, threads.getCurrentThreadCpuTime() - before);
            if (rig.firmware.pipeline().loads().get(0).prospect().startMillis(0)
                    != SteppedRig.MONDAY_MILLIS + step * PlannerSpec.STEP_MILLIS) {
                throw new IllegalStateException("no plan was made in the cycles that were timed");
            }
        }
        System.out.println(slowest);
    }
}
