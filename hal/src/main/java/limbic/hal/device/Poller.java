package limbic.hal.device;

import java.util.concurrent.locks.LockSupport;
import limbic.hal.Board;
import limbic.hal.MonotonicClock;
import limbic.hal.Port;
import org.jspecify.annotations.Nullable;

/**
 * A device whose readings take long to fetch, so that a thread of its own fetches them. On a simulated board nothing
 * takes time, and the loop fetches them, so that a run repeats exactly.
 */
public final class Poller extends ForwardingDevice {
    /** Fetches every channel that it can, and marks the others as failed. */
    public interface Round extends Port {
        void fetch(SharedReadings readings);

        /** Sends any commands that are due, and returns whether there may ever be one. */
        default boolean send() {
            return false;
        }
    }

    private final Round round;
    private final MonotonicClock clock;
    private final long periodNanos;
    private final SharedReadings readings;
    private final @Nullable Thread thread;
    private volatile boolean closed;
    private long dueNanos;

    private Poller(Board board, String name, int channels, long periodMillis, Round round) {
        this.round = round;
        readings = new SharedReadings(channels, board.monotonicClock());
        clock = board.monotonicClock();
        periodNanos = periodMillis * 1_000_000;
        thread = board.simulated() ? null : new Thread(this::run, name);
    }

    public static Device start(Board board, String name, int channels, long periodMillis, Round round) {
        Poller poller = new Poller(board, name, channels, periodMillis, round);
        if (poller.thread != null) {
            poller.thread.setDaemon(true);
            poller.thread.start();
        }
        return poller;
    }

    private void run() {
        try (round) {
            while (!closed) {
                long glanceNanos = round.send() ? clock.nanos() + RemoteSwitch.GLANCE_NANOS : Long.MAX_VALUE;
                clock.sleepUntil(Math.min(fetchIfDue(), glanceNanos));
            }
        }
    }

    private long fetchIfDue() {
        if (clock.nanos() < dueNanos) {
            return dueNanos;
        }
        dueNanos = clock.nanos() + periodNanos;
        round.fetch(readings);
        return dueNanos;
    }

    @Override
    protected Device source(int channel) {
        return readings;
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        return thread == null ? fetchIfDue() : AT_NEXT_CYCLE;
    }

    @Override
    public long errors() {
        return readings.errors();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
