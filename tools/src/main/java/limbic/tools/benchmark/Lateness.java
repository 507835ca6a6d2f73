package limbic.tools.benchmark;

import java.util.Arrays;
import java.util.function.LongConsumer;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;

/** How late each cycle of a schedule began. A skipped cycle counts too, as late as the wake-up that skipped it. */
public final class Lateness implements LongConsumer {
    private final long periodNanos;
    private final long[] lateNanos;
    private final long unjudgedCycles;
    private long cycles;

    /** The cycles of the warm-up are not judged, because the compiler is at work in them. */
    public Lateness(long periodMillis, long warmUpMillis, long judgedMillis) {
        periodNanos = periodMillis * Durations.NANOS_PER_MILLI;
        unjudgedCycles = warmUpMillis / periodMillis;
        lateNanos = new long[Math.toIntExact(Math.max(1, judgedMillis / periodMillis))];
    }

    /** Takes the time since the oldest cycle that was due. */
    @Override
    public void accept(long nanos) {
        for (long late = nanos; late >= 0 && !isComplete(); late -= periodNanos) {
            lateNanos[(int) Math.max(0, cycles++ - unjudgedCycles)] = late;
        }
    }

    private boolean isComplete() {
        return cycles == unjudgedCycles + lateNanos.length;
    }

    /** Runs the firmware on this thread until every cycle has been judged, and closes it. */
    public Lateness of(Firmware firmware) {
        firmware.watchLateness(this);
        try (firmware) {
            while (!isComplete()) {
                firmware.clock().sleepUntil(firmware.step());
            }
        }
        return this;
    }

    /** The same schedule with nothing to do, which shows what the kernel and the JVM allow. */
    public Lateness ofAnEmptyLoop(MonotonicClock clock) {
        long firstNanos = clock.nanos() + periodNanos;
        while (!isComplete()) {
            long dueNanos = firstNanos + cycles * periodNanos;
            clock.sleepUntil(dueNanos);
            accept(clock.nanos() - dueNanos);
        }
        return this;
    }

    /** The lateness that this share of the cycles did not exceed. */
    public long nanosAt(double share) {
        long[] sorted = lateNanos.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    /** The share of the cycles that were skipped. */
    public double missed() {
        return (double) Arrays.stream(lateNanos)
                        .filter(late -> late >= periodNanos)
                        .count()
                / lateNanos.length;
    }
}
