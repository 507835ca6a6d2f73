package limbic.hal.linux;

import java.util.concurrent.locks.LockSupport;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.device.ByteRing;
import limbic.hal.device.ReceiveBuffer;
import org.jspecify.annotations.Nullable;

/** A serial port on a thread of its own, which does the waiting and the reconnecting that the loop must not. */
final class LinuxSerialLine implements SerialLine {
    private static final long POLL_NANOS = 5_000_000L;
    private static final long RECONNECT_NANOS = 500_000_000L;
    private static final int OUTBOX_BYTES = 4096;

    private final SerialSettings settings;
    private final ReceiveBuffer incoming = new ReceiveBuffer();
    private final ByteRing outbox = new ByteRing(OUTBOX_BYTES);
    private final Thread thread;
    private volatile boolean closed;

    private LinuxSerialLine(SerialSettings settings, Wire port) {
        this.settings = settings;
        thread = new Thread(() -> pump(port), "serial " + settings.path());
        thread.setDaemon(true);
    }

    static SerialLine open(SerialSettings settings) throws HardwareException {
        LinuxSerialLine line = new LinuxSerialLine(settings, connect(settings));
        line.thread.start();
        return line;
    }

    private static Wire connect(SerialSettings settings) throws HardwareException {
        return settings.isOnTheNetwork() ? SocketWire.connect(settings) : PortWire.connect(settings);
    }

    private void pump(Wire first) {
        Wire port = first;
        while (port != null) {
            exchangeUntilBroken(port);
            incoming.connected(false);
            port.close();
            port = reconnect();
            // What was meant for the port before it vanished is out of date.
            outbox.drain(new byte[OUTBOX_BYTES]);
        }
    }

    private void exchangeUntilBroken(Wire port) {
        byte[] chunk = new byte[1024];
        incoming.connected(true);
        while (!closed) {
            int sending = outbox.drain(chunk);
            if (sending > 0 && !port.write(chunk, sending)) {
                return;
            }
            int received = port.read(chunk);
            if (received < 0) {
                return;
            }
            incoming.deliver(chunk, received);
            if (received < chunk.length) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private @Nullable Wire reconnect() {
        while (!closed) {
            try {
                return connect(settings);
            } catch (HardwareException stillGone) {
                LockSupport.parkNanos(RECONNECT_NANOS);
            }
        }
        return null;
    }

    @Override
    public int read(byte[] bytes) {
        return incoming.read(bytes);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        return outbox.offer(bytes, length);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
