package limbic.firmware.loop;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/** Runs the firmware on a thread of its own. However that thread ends, its last act is to set the safe levels. */
public final class LoopThread {
    private final Firmware firmware;
    private final long endNanos;
    private final Thread thread = new Thread(this::run, "loop");
    private volatile @Nullable Thread starter;
    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;

    /** It ends by itself when the monotonic clock reaches {@code endNanos}. */
    public LoopThread(Firmware firmware, long endNanos) {
        this.firmware = firmware;
        this.endNanos = endNanos;
        thread.setUncaughtExceptionHandler((ended, cause) -> failure = cause);
    }

    /** The calling thread is unparked when it ends. */
    public void start() {
        starter = Thread.currentThread();
        thread.start();
    }

    private void run() {
        MonotonicClock clock = firmware.clock();
        try (firmware) {
            while (!stopping && clock.nanos() < endNanos) {
                clock.sleepUntil(Math.min(firmware.step(), endNanos));
            }
            firmware.finish();
        } finally {
            stopping = true;
            LockSupport.unpark(starter);
        }
    }

    /** Whether it has ended, or has been asked to. */
    public boolean isStopping() {
        return stopping;
    }

    /** Asks it to end. Any thread may call this. */
    public void stop() {
        stopping = true;
        LockSupport.unpark(thread);
    }

    /** Returns whether it has ended. */
    public boolean awaitEnd(long millis) throws InterruptedException {
        thread.join(millis);
        return !thread.isAlive();
    }

    /** What ended it, if it did not end in order. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }
}
