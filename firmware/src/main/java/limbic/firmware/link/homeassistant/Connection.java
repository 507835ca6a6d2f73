package limbic.firmware.link.homeassistant;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** One authenticated WebSocket, for one thread. Every wait is bounded, and events are handed on during each. */
public final class Connection implements Closeable {
    private static final long PATIENCE_MILLIS = 15 * Durations.SECOND;

    /** A recorder on a small board is slow. */
    private static final long ANSWER_MILLIS = 2 * Durations.MINUTE;

    /** Home Assistant has answered with an error. */
    public static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        private final String code;

        private Refusal(String code, String message) {
            super(message);
            this.code = code;
        }

        public boolean is(String other) {
            return code.equals(other);
        }
    }

    public static final String WRONG_TOKEN = "auth_invalid";

    private final Messages messages;
    private final WebSocket socket;
    private final String token;
    private final Map<Integer, Consumer<@Nullable Object>> subscribers = new HashMap<>();
    private int lastId;

    public Connection(HttpClient client, URI address, String token, int largestMebibytes) throws IOException {
        this.token = token;
        messages = new Messages(largestMebibytes);
        socket = await(client.newWebSocketBuilder()
                .connectTimeout(Duration.ofMillis(PATIENCE_MILLIS))
                .buildAsync(address, messages));
        try {
            authenticate();
        } catch (IOException e) {
            socket.abort();
            throw e;
        }
    }

    /** The token goes only to a server that has asked for it as Home Assistant does. */
    private void authenticate() throws IOException {
        if (!JsonPaths.text(require(deadline(PATIENCE_MILLIS)), "type").equals("auth_required")) {
            throw new IOException("that is no Home Assistant");
        }
        send(Json.object("type", "auth", "access_token", token));
        if (!JsonPaths.text(require(deadline(PATIENCE_MILLIS)), "type").equals("auth_ok")) {
            throw new Refusal(
                    WRONG_TOKEN, "it refused the token: make a long-lived access token under Security in your profile");
        }
    }

    /** Sends a command with these names and values, and returns its result. */
    public @Nullable Object call(String type, Object... fields) throws IOException {
        Map<String, Object> command = Json.object("id", ++lastId, "type", type);
        command.putAll(Json.object(fields));
        send(command);
        long deadlineNanos = deadline(type.equals("ping") ? PATIENCE_MILLIS : ANSWER_MILLIS);
        Object answer = require(deadlineNanos);
        while (handOn(answer) || !Integer.valueOf(lastId).equals(JsonPaths.at(answer, "id"))) {
            answer = require(deadlineNanos);
        }
        if (JsonPaths.at(answer, "error") != null) {
            String reason = JsonPaths.text(answer, "error", "message").replace(token, "");
            throw new Refusal(JsonPaths.text(answer, "error", "code"), type + " failed: " + Words.quote(reason));
        }
        return JsonPaths.at(answer, "result");
    }

    /** Returns the subscription's id. */
    int subscribe(Consumer<@Nullable Object> subscriber, String type, Object... fields) throws IOException {
        int id = lastId + 1;
        subscribers.put(id, subscriber);
        try {
            call(type, fields);
        } catch (Refusal e) {
            subscribers.remove(id);
            throw e;
        }
        return id;
    }

    void unsubscribe(int id) throws IOException {
        subscribers.remove(id);
        call("unsubscribe_events", "subscription", id);
    }

    /** Hands on the events that come in this time. */
    void listen(long millis) throws IOException {
        long deadlineNanos = deadline(millis);
        Object message = next(deadlineNanos);
        while (message != null) {
            handOn(message);
            message = System.nanoTime() - deadlineNanos < 0 ? next(deadlineNanos) : null;
        }
    }

    /** Returns whether it was an event. */
    private boolean handOn(Object message) {
        boolean event = JsonPaths.text(message, "type").equals("event");
        if (event && JsonPaths.at(message, "id") instanceof Integer id) {
            subscribers.getOrDefault(id, unwanted -> {}).accept(JsonPaths.at(message, "event"));
        }
        return event;
    }

    private static long deadline(long millis) {
        return System.nanoTime() + MILLISECONDS.toNanos(millis);
    }

    private Object require(long deadlineNanos) throws IOException {
        Object message = System.nanoTime() - deadlineNanos < 0 ? next(deadlineNanos) : null;
        if (message == null) {
            throw new IOException("it does not answer");
        }
        return message;
    }

    private @Nullable Object next(long deadlineNanos) throws IOException {
        return messages.poll(socket, NANOSECONDS.toMillis(deadlineNanos - System.nanoTime()));
    }

    private void send(Map<String, Object> message) throws IOException {
        await(socket.sendText(Json.write(message), true));
    }

    private static WebSocket await(CompletableFuture<WebSocket> future) throws IOException {
        try {
            return future.get(2 * PATIENCE_MILLIS, MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(explain(e), e);
        }
    }

    private static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WebSocketHandshakeException handshake) {
                return "it answers with HTTP status " + handshake.getResponse().statusCode()
                        + ": it is still starting, or that is not its address";
            } else if (cause instanceof UnresolvedAddressException) {
                return "no host has that name";
            } else if (cause instanceof SSLException) {
                return "TLS failed: check that the address has the right name, and https only if it should";
            }
        }
        return "it cannot be reached";
    }

    @Override
    public void close() {
        socket.abort();
    }
}
