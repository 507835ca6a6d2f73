package limbic.firmware.link.notify;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.link.HttpCall;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import org.jspecify.annotations.Nullable;

/** Calls an outside monitor each time that the loop has proved to be turning, so that its silence tells. */
public final class HeartbeatCalls implements Service {
    private final Firmware firmware;
    private final URI url;
    private final ThrottledLog log;
    private volatile @Nullable String trouble;
    private volatile boolean closed;

    public HeartbeatCalls(Firmware firmware, URI url, ThrottledLog log) {
        this.firmware = firmware;
        this.url = url;
        this.log = log;
        firmware.companions().join("heartbeat", () -> Optional.ofNullable(trouble));
    }

    public static void call(URI url) throws IOException {
        HttpCall.make(url, "", "");
    }

    @Override
    public void start() {
        Service.startThread("heartbeat", this::run);
    }

    private void run() {
        long periodNanos = firmware.config().messaging().heartbeatMillis() * Durations.NANOS_PER_MILLI;
        while (!closed) {
            long dueNanos = System.nanoTime() + periodNanos;
            try {
                if (firmware.executor().run(() -> {})) {
                    call(url);
                    trouble = null;
                }
            } catch (IOException e) {
                trouble = e.getMessage();
                log.report("heartbeat", "heartbeat_url: " + trouble);
            }
            while (!closed && dueNanos - System.nanoTime() > 0) {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
            }
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
