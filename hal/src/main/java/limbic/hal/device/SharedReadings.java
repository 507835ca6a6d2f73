package limbic.hal.device;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/** The readings of each channel, on their way from another thread to the loop, which never waits for it. */
public final class SharedReadings implements Device {
    private static final long NONE = Double.doubleToLongBits(Double.NaN);

    private static final class Slot {
        final AtomicLong value = new AtomicLong(NONE);

        /** Guards the excursions. Where the loop finds it taken, they wait for the next sample. */
        final ReentrantLock lock = new ReentrantLock();

        final Excursions excursions = new Excursions();
        long changedNanos;
        volatile long sentNanos;
        volatile boolean kept;
        volatile boolean failed;
        volatile boolean withdrawn;
        volatile @Nullable String trouble;
    }

    private final Slot[] slots;
    private final AtomicLong errors = new AtomicLong();

    private final LongSupplier clock;
    private final boolean holds;

    /** Each reading is taken once, and none is known to have lasted. */
    public SharedReadings(int channels) {
        this(channels, () -> 0, false);
    }

    /** Each reading is taken once. */
    public SharedReadings(int channels, MonotonicClock clock) {
        this(channels, clock::nanos, false);
    }

    private SharedReadings(int channels, LongSupplier clock, boolean holds) {
        this.clock = clock;
        this.holds = holds;
        slots = Stream.generate(Slot::new).limit(channels).toArray(Slot[]::new);
        Stream.of(slots).forEach(slot -> slot.sentNanos = clock.getAsLong());
    }

    /** For senders of changes. A reading is given again and again, until there is another or it is withdrawn. */
    public static SharedReadings holding(int channels, MonotonicClock clock) {
        return new SharedReadings(channels, clock::nanos, true);
    }

    public void put(int channel, double value) {
        slots[channel].sentNanos = clock.getAsLong();
        putAgain(channel, value);
        slots[channel].kept = false;
    }

    /** A reading that was kept from earlier. It is no younger for that. */
    public void putAgain(int channel, double value) {
        slots[channel].kept |= slots[channel].value.get() == NONE;
        Slot slot = slots[channel];
        replace(slot, Double.doubleToLongBits(value));
        slot.trouble = null;
        slot.failed = false;
        slot.withdrawn = false;
    }

    /** Until its next reading. */
    public void withdraw(int channel) {
        slots[channel].withdrawn = true;
        replace(slots[channel], NONE);
    }

    private void replace(Slot slot, long bits) {
        long nowNanos = clock.getAsLong();
        slot.lock.lock();
        try {

            long before = slot.value.getAndSet(bits);
            if (before != bits) {
                slot.excursions.add(Double.longBitsToDouble(before), nowNanos - slot.changedNanos);
                slot.changedNanos = nowNanos;
            }
        } finally {
            slot.lock.unlock();
        }
    }

    /** The senders are out of reach. What is held is withdrawn, since a change would go unheard. */
    public void cutOff() {
        for (int channel = 0; channel < slots.length; channel++) {
            fail(channel);
            if (holds && slots[channel].value.get() != NONE) {
                withdraw(channel);
            }
        }
    }

    /** Marks the channel as failing until its next reading. */
    public void fail(int channel) {
        slots[channel].failed = true;
    }

    /** The same, with its {@link #trouble}. */
    public void fail(int channel, String trouble) {
        slots[channel].trouble = trouble;
        fail(channel);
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
        AtomicLong value = slots[channel].value;
        return Double.longBitsToDouble(holds ? value.get() : value.getAndSet(NONE));
    }

    @Override
    public void takeExcursions(int channel, Excursions into) {
        Slot slot = slots[channel];
        if (slot.lock.tryLock()) {
            try {
                slot.excursions.moveTo(into);
            } finally {
                slot.lock.unlock();
            }
        }
    }

    @Override
    public long ageNanos(int channel) {
        return !holds || slots[channel].value.get() == NONE ? 0 : clock.getAsLong() - slots[channel].sentNanos;
    }

    @Override
    public boolean isKept(int channel) {
        return slots[channel].kept;
    }

    @Override
    public boolean withdrawn(int channel) {
        return slots[channel].withdrawn;
    }

    @Override
    public boolean failed(int channel) {
        return slots[channel].failed;
    }

    @Override
    public @Nullable String trouble(int channel) {
        return slots[channel].trouble;
    }

    @Override
    public long errors() {
        return errors.get();
    }

    @Override
    public void close() {}
}
