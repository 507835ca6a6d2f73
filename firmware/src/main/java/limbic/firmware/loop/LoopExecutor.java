package limbic.firmware.loop;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets another thread have a short task run between two steps of the loop, which is the only way to touch the loop's
 * state. The caller waits; the loop never does. A task must not allocate.
 */
public final class LoopExecutor {
    private static final long PATIENCE_NANOS = 5_000_000_000L;
    private static final int IDLE = 0;
    private static final int POSTED = 1;
    private static final int RUNNING = 2;

    private final AtomicInteger phase = new AtomicInteger(IDLE);
    private volatile Runnable task = () -> {};
    private volatile @Nullable Thread caller;
    private volatile @Nullable Thread loop;
    private volatile boolean closed;

    /** Returns false, with the task not run, if the loop has stopped or hangs. */
    public synchronized boolean run(Runnable newTask) {
        task = newTask;
        caller = Thread.currentThread();
        phase.set(POSTED);
        LockSupport.unpark(loop);
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (phase.get() != IDLE) {
            if ((closed || System.nanoTime() - deadlineNanos > 0) && phase.compareAndSet(POSTED, IDLE)) {
                return false;
            }
            LockSupport.parkNanos(10_000_000L);
        }
        return true;
    }

    /** Runs the waiting task, if there is one. */
    void serve() {
        if (loop == null) {
            loop = Thread.currentThread();
        }
        if (phase.get() != POSTED || !phase.compareAndSet(POSTED, RUNNING)) {
            return;
        }
        try {
            task.run();
        } finally {
            phase.set(IDLE);
            LockSupport.unpark(caller);
        }
    }

    void close() {
        closed = true;
    }
}
