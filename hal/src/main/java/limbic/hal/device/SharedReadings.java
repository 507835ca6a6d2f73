package limbic.hal.device;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The newest reading of each channel, on its way from another thread to the loop. Neither waits. */
public final class SharedReadings implements Device {
    private static final long NONE = Double.doubleToLongBits(Double.NaN);

    private final AtomicLong[] values;
    private final AtomicInteger[] failures;
    private final AtomicLong errors = new AtomicLong();

    public SharedReadings(int channels) {
        values = Stream.generate(() -> new AtomicLong(NONE)).limit(channels).toArray(AtomicLong[]::new);
        failures = Stream.generate(AtomicInteger::new).limit(channels).toArray(AtomicInteger[]::new);
    }

    public void put(int channel, double value) {
        values[channel].set(Double.doubleToLongBits(value));
        failures[channel].set(0);
    }

    /** Marks the channel as failing until its next reading. */
    public void fail(int channel) {
        failures[channel].set(1);
    }

    public void countError() {
        errors.incrementAndGet();
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        return AT_NEXT_CYCLE;
    }

    @Override
    public double take(int channel) {
        return Double.longBitsToDouble(values[channel].getAndSet(NONE));
    }

    @Override
    public boolean failed(int channel) {
        return failures[channel].get() != 0;
    }

    @Override
    public long errors() {
        return errors.get();
    }

    @Override
    public void close() {}
}
