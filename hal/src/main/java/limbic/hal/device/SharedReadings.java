package limbic.hal.device;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The newest reading of each channel, on its way from another thread to the loop. Neither waits. */
public final class SharedReadings implements Device {
    private static final long NONE = Double.doubleToLongBits(Double.NaN);

    private final AtomicLong[] values;
    private final AtomicInteger[] failures;
    private final AtomicInteger[] withdrawals;
    private final AtomicLong errors = new AtomicLong();
    private final boolean holds;

    public SharedReadings(int channels) {
        this(channels, false);
    }

    /** One that {@code holds} gives a reading again and again, until there is another or it is withdrawn. */
    public SharedReadings(int channels, boolean holds) {
        this.holds = holds;
        withdrawals = Stream.generate(AtomicInteger::new).limit(channels).toArray(AtomicInteger[]::new);
        values = Stream.generate(() -> new AtomicLong(NONE)).limit(channels).toArray(AtomicLong[]::new);
        failures = Stream.generate(AtomicInteger::new).limit(channels).toArray(AtomicInteger[]::new);
    }

    public void put(int channel, double value) {
        values[channel].set(Double.doubleToLongBits(value));
        failures[channel].set(0);
        withdrawals[channel].set(0);
    }

    /** Until its next reading. */
    public void withdraw(int channel) {
        withdrawals[channel].set(1);
        values[channel].set(NONE);
    }

    /** The senders are out of reach. What is held is withdrawn, since a change would go unheard. */
    public void cutOff() {
        for (int channel = 0; channel < values.length; channel++) {
            fail(channel);
            if (holds && values[channel].get() != NONE) {
                withdraw(channel);
            }
        }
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
        return Double.longBitsToDouble(holds ? values[channel].get() : values[channel].getAndSet(NONE));
    }

    @Override
    public boolean withdrawn(int channel) {
        return withdrawals[channel].get() != 0;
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
