package limbic.hal.device;

import limbic.hal.Board;
import limbic.hal.HardwareException;

/**
 * Stands in for a device that could not be opened. Its channels have failed, and it is tried again until it opens. That
 * waits and allocates, so a thread of its own does it, except on a simulated board.
 */
public final class LateDevice extends ForwardingDevice {
    private static final long RETRY_NANOS = 2_000_000_000L;

    /** As {@link Board}'s methods, it leaves nothing open if it fails. */
    public interface Opener {
        Device open() throws HardwareException;
    }

    private record Missing(String cause) implements Device {
        @Override
        public long poll(long nowNanos, long cycleNanos) {
            return AT_NEXT_CYCLE;
        }

        @Override
        public double take(int channel) {
            return Double.NaN;
        }

        @Override
        public boolean failed(int channel) {
            return true;
        }

        @Override
        public boolean withdrawn(int channel) {
            return true;
        }

        @Override
        public String trouble(int channel) {
            return cause;
        }

        @Override
        public long errors() {
            return 0;
        }

        @Override
        public void close() {}
    }

    private final Board board;
    private final Opener opener;
    private volatile Device device;
    private volatile boolean closed;
    private long retryNanos;

    private LateDevice(Board board, Opener opener, Device missing) {
        this.board = board;
        this.opener = opener;
        device = missing;
        retryNanos = board.monotonicClock().nanos() + RETRY_NANOS;
    }

    /** The device itself, if it opens now. */
    public static Device open(Board board, Opener opener) {
        Device first = attempt(opener);
        if (!(first instanceof Missing)) {
            return first;
        }
        LateDevice late = new LateDevice(board, opener, first);
        if (!board.simulated()) {
            Thread thread = new Thread(late::keepTrying, "missing device");
            thread.setDaemon(true);
            thread.start();
        }
        return late;
    }

    private static Device attempt(Opener opener) {
        try {
            return opener.open();
        } catch (HardwareException e) {
            return new Missing(String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError e) {
            return new Missing("its driver does not start: " + e);
        }
    }

    private void keepTrying() {
        while (!closed && device instanceof Missing) {
            board.monotonicClock().sleepUntil(retryNanos);
            retryIfDue(board.monotonicClock().nanos());
        }
        if (closed) {
            device.close();
        }
    }

    private void retryIfDue(long nowNanos) {
        if (!closed && nowNanos >= retryNanos && device instanceof Missing before) {
            retryNanos = nowNanos + RETRY_NANOS;
            Device next = attempt(opener);
            device = next instanceof Missing still && still.cause().equals(before.cause()) ? before : next;
        }
    }

    @Override
    protected Device source(int channel) {
        return device;
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        if (board.simulated()) {
            retryIfDue(nowNanos);
        }
        return device.poll(nowNanos, cycleNanos);
    }

    @Override
    public long errors() {
        return device.errors();
    }

    @Override
    public void close() {
        closed = true;
        device.close();
    }
}
