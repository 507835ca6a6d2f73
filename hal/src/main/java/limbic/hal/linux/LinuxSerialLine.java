package limbic.hal.linux;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Path;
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
    private static final int EWOULDBLOCK = 11;
    private static final int EBUSY = 16;

    private final SerialSettings settings;
    private final ReceiveBuffer incoming = new ReceiveBuffer();
    private final ByteRing outbox = new ByteRing(OUTBOX_BYTES);
    private final Thread thread;
    private volatile boolean closed;

    private LinuxSerialLine(SerialSettings settings, SerialPort port) {
        this.settings = settings;
        thread = new Thread(() -> pump(port), "serial " + settings.path());
        thread.setDaemon(true);
    }

    static SerialLine open(SerialSettings settings) throws HardwareException {
        LinuxSerialLine line = new LinuxSerialLine(settings, connect(settings));
        line.thread.start();
        return line;
    }

    /** Looks the path up anew, because a by-id link may come back pointing at another device. */
    private static SerialPort connect(SerialSettings settings) throws HardwareException {
        SerialPort port;
        try {
            // jSerialComm guesses another device in /dev for a path that is absent. Resolving it first fails instead.
            port = SerialPort.getCommPort(Path.of(settings.path()).toRealPath().toString());
        } catch (SerialPortInvalidPortException | IOException e) {
            throw new HardwareException(settings.path() + " is not a serial port", e);
        }
        String framing = settings.framing();
        int parity =
                switch (framing.charAt(1)) {
                    case 'E' -> SerialPort.EVEN_PARITY;
                    case 'O' -> SerialPort.ODD_PARITY;
                    default -> SerialPort.NO_PARITY;
                };
        int stopBits = framing.charAt(2) == '2' ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        port.setComPortParameters(settings.baud(), framing.charAt(0) - '0', stopBits, parity);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            int errno = port.getLastErrorCode();
            throw new HardwareException(
                    errno == EWOULDBLOCK || errno == EBUSY
                            ? settings.path() + " is in use: stop the other program, or the serial console"
                            : settings.path() + " does not open as a serial port at " + settings.baud() + " " + framing
                                    + " (errno " + errno + ")");
        }
        return port;
    }

    private void pump(SerialPort first) {
        SerialPort port = first;
        while (port != null) {
            exchangeUntilBroken(port);
            incoming.connected(false);
            port.closePort();
            port = reconnect();
            // What was meant for the port before it vanished is out of date.
            outbox.drain(new byte[OUTBOX_BYTES]);
        }
    }

    private void exchangeUntilBroken(SerialPort port) {
        byte[] chunk = new byte[1024];
        incoming.connected(true);
        while (!closed) {
            int sending = outbox.drain(chunk);
            if (sending > 0 && port.writeBytes(chunk, sending) < 0) {
                return;
            }
            // After an unplug isOpen() stays true, and only these results tell.
            int received = port.bytesAvailable() < 0 ? -1 : port.readBytes(chunk, chunk.length);
            if (received < 0) {
                return;
            }
            incoming.deliver(chunk, received);
            if (received < chunk.length) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private @Nullable SerialPort reconnect() {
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
