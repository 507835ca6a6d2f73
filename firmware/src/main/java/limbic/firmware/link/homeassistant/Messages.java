package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;

/** What a WebSocket receives. It asks for a message only when the last has been taken, so one is all that it holds. */
final class Messages implements WebSocket.Listener {
    private final int largestMebibytes;

    /** A text, or the failure that ended them. */
    private final BlockingQueue<Object> arrived = new LinkedBlockingQueue<>();

    private StringBuilder parts = new StringBuilder();

    Messages(int largestMebibytes) {
        this.largestMebibytes = largestMebibytes;
    }

    /** Parsed, or null if none comes in that time. */
    @Nullable
    Object poll(WebSocket socket, long millis) throws IOException {
        Object next;
        try {
            next = arrived.poll(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (next instanceof IOException failure) {
            throw failure;
        }
        if (next == null) {
            return null;
        }
        socket.request(1);
        try {
            return Json.read(next.toString());
        } catch (IOException e) {
            // The parser's own message would repeat the text.
            throw new IOException("it sent something that is not JSON", e);
        }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        if (parts.length() + part.length() > largestMebibytes << 20) {
            arrived.add(new IOException("it sent a message over the limit of " + largestMebibytes + " MiB"));
        } else if (last) {
            arrived.add(parts.append(part));
            parts = new StringBuilder();
        } else {
            parts.append(part);
            socket.request(1);
        }
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
        arrived.add(new IOException("it closed the connection"));
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        arrived.add(new IOException("the connection was lost", error));
    }
}
