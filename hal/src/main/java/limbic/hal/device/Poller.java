package limbic.hal.device;

import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import limbic.hal.Board;
import limbic.hal.MonotonicClock;
import limbic.hal.Port;
import org.jspecify.annotations.Nullable;

/**
 * A device whose readings take long to fetch, so that a thread of its own fetches them. Each channel backs off by
 * itself. On a simulated board nothing takes time, and the loop fetches them, so that a run repeats exactly.
 */
public final class Poller implements Device {
    /** Fetches one channel's reading, or NaN. */
    public interface Source extends Port {
        double fetch(int channel);
    }

    private final Source source;
    private final MonotonicClock clock;
    private final long periodNanos;
    private final SharedReadings readings;
    private final Backoff[] backoffs;
    private final @Nullable Thread thread;
    private volatile boolean closed;
    private long dueNanos;

    private Poller(Board board, String name, int channels, long periodMillis, Source source) {
        this.source = source;
        clock = board.monotonicClock();
        periodNanos = periodMillis * 1_000_000;
        readings = new SharedReadings(channels);
        backoffs = Stream.generate(Backoff::new).limit(channels).toArray(Backoff[]::new);
        thread = board.simulated() ? null : new Thread(this::run, name);
    }

    public static Device start(Board board, String name, int channels, long periodMillis, Source source) {
        Poller poller = new Poller(board, name, channels, periodMillis, source);
        if (poller.thread != null) {
            poller.thread.setDaemon(true);
            poller.thread.start();
        }
        return poller;
    }

    private void run() {
        try (source) {
            while (!closed) {
                clock.sleepUntil(fetchIfDue());
            }
        }
    }

    private long fetchIfDue() {
        if (clock.nanos() < dueNanos) {
            return dueNanos;
        }
        dueNanos = clock.nanos() + periodNanos;
        for (int channel = 0; channel < backoffs.length && !closed; channel++) {
            if (clock.nanos() >= backoffs[channel].retryNanos()) {
                fetch(channel);
            }
        }
        return dueNanos;
    }

    private void fetch(int channel) {
        double value = source.fetch(channel);
        if (Double.isNaN(value)) {
            backoffs[channel].fail(clock.nanos());
            readings.fail(channel);
            readings.countError();
        } else {
            backoffs[channel].succeed();
            readings.put(channel, value);
        }
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        return thread == null ? fetchIfDue() : AT_NEXT_CYCLE;
    }

    @Override
    public double take(int channel) {
        return readings.take(channel);
    }

    @Override
    public boolean failed(int channel) {
        return readings.failed(channel);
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
