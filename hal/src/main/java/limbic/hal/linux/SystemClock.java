package limbic.hal.linux;

import java.util.concurrent.locks.LockSupport;
import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;

/** The operating system's two clocks. */
public final class SystemClock implements MonotonicClock, WallClock {
    private final long originNanos = System.nanoTime();

    @Override
    public long nanos() {
        return fromSystemNanos(System.nanoTime());
    }

    long fromSystemNanos(long systemNanos) {
        return systemNanos - originNanos;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        LockSupport.parkNanos(deadlineNanos - nanos());
    }

    @Override
    public long epochMillis() {
        return System.currentTimeMillis();
    }
}
