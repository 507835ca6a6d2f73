package limbic.rigs.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Consumer;
import limbic.firmware.config.Config;
import limbic.firmware.loop.EventSlot;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SteppedClock;
import limbic.tools.benchmark.TestBoard;
import limbic.tools.testing.Result;

/** Runs so many cycles of a two-channel board whose alarm pin keeps switching, and prints the bytes that they took. */
final class SoakProbe {
    private static final long STRETCH_CYCLES = 100;

    private SoakProbe() {}

    /** Under a collector that never frees anything, in a heap that a few bytes a cycle would fill. */
    static double bytesTaken(Jit jit, long cycles) throws Exception {
        List<String> flags = List.of(
                "-XX:-UseSerialGC",
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:+UseEpsilonGC",
                "-XX:-DoEscapeAnalysis",
                "-Xbatch",
                "-Xlog:disable",
                "-Xmn4m",
                "-Xms64m",
                "-Xmx64m");
        return Double.parseDouble(
                Result.ofProcess(jit.jvm(flags, SoakProbe.class, cycles)).ok());
    }

    public static void main(String[] arguments) throws Exception {

        long cycles = Long.parseLong(arguments[0]);
        Config config = TestBoard.config(TestBoard.toml(2, 1).replace("above = 2", "above = 0.9"));
        SteppedClock clock = new SteppedClock(System.currentTimeMillis());
        SimulatedBoard board = TestBoard.board(config, clock, clock);
        Firmware firmware = Firmware.open(config, board);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Consumer<EventSlot> nobody = event -> {};
        firmware.pipeline().events().drain(nobody);
        long before = threads.getCurrentThreadAllocatedBytes();
        while (firmware.cycles() < cycles) {
            firmware.runUntil(clock.nanos() + STRETCH_CYCLES * Durations.NANOS_PER_MILLI);
            firmware.pipeline().events().drain(nobody);
        }
        long taken = threads.getCurrentThreadAllocatedBytes() - before;
        if (board.pin(TestBoard.ALARM_PIN).edges() < cycles / 1000) {
            throw new IllegalStateException("the alarm pin hardly moved");
        }
        System.out.println(taken);
    }
}
