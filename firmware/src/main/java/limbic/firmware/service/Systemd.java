package limbic.firmware.service;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.loop.LoopExecutor;
import limbic.firmware.text.ThrottledLog;
import org.newsclub.net.unix.AFUNIXDatagramChannel;
import org.newsclub.net.unix.AFUNIXSocketAddress;

/**
 * Tells systemd that the firmware is ready, and pings its watchdog each time that the loop has proved to be turning.
 */
final class Systemd implements Service {
    private final LoopExecutor loop;
    private final ThrottledLog warnings;
    private final AFUNIXDatagramChannel channel;
    private final AFUNIXSocketAddress address;

    /** A {@code socket} that begins with @ is abstract. */
    Systemd(String socket, LoopExecutor loop, ThrottledLog warnings) throws IOException {
        this.loop = loop;
        this.warnings = warnings;
        address = socket.startsWith("@")
                ? AFUNIXSocketAddress.inAbstractNamespace(socket.substring(1))
                : AFUNIXSocketAddress.of(Path.of(socket));
        channel = AFUNIXDatagramChannel.open();
    }

    @Override
    public void start() {
        Service.startThread("systemd", this::run);
    }

    private void run() {
        String micros = Objects.requireNonNullElse(System.getenv("WATCHDOG_USEC"), "");
        String message = "READY=1\nWATCHDOG=1";
        while (channel.isOpen()) {
            if (loop.run(() -> {})) {
                send(message);
                message = "WATCHDOG=1";
                if (!micros.matches("[1-9]\\d{0,14}")) {
                    return;
                }
            }
            LockSupport.parkNanos(micros.matches("\\d{1,15}") ? Long.parseLong(micros) * 1000 / 2 : 1_000_000_000L);
        }
    }

    private void send(String message) {
        try {
            channel.send(ByteBuffer.wrap(message.getBytes(US_ASCII)), address);
        } catch (IOException e) {
            warnings.report("systemd", "cannot notify systemd: " + e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        send("STOPPING=1");
        channel.close();
    }
}
