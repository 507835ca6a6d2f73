package limbic.firmware.link.web;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import org.jspecify.annotations.Nullable;

/**
 * Owns the page's port, and passes connections on to the server, fairly among addresses. The JDK's server cannot do
 * that itself: it tells whose a connection is only once a whole request has come.
 */
final class Gate implements Closeable {
    static final int MOST_CONNECTIONS = 128;
    static final int PATIENCE_SECONDS = 10;

    private static final long PATIENCE_NANOS = PATIENCE_SECONDS * Durations.SECOND * Durations.NANOS_PER_MILLI;

    /** Each request makes garbage, and each collection pauses the loop. So at most 100 a second are served. */
    private static final long TURN_NANOS = 10 * Durations.NANOS_PER_MILLI;

    private final ServerSocketChannel listener;
    private final Selector selector;
    private final ClientQueues<ProxiedConnection> connections = new ClientQueues<>(MOST_CONNECTIONS);
    private final Map<SocketAddress, InetAddress> origins = new ConcurrentHashMap<>();
    private long turnNanos = System.nanoTime();

    Gate(SocketAddress address) throws IOException {
        listener = ServerSocketChannel.open();
        try {
            listener.bind(address, MOST_CONNECTIONS).configureBlocking(false);
            selector = Selector.open();
        } catch (IOException e) {
            listener.close();
            throw e;
        }
        listener.register(selector, SelectionKey.OP_ACCEPT);
    }

    /** Who is behind a connection that the server has, or null if that did not come this way. Any thread may ask. */
    @Nullable
    InetAddress origin(SocketAddress peer) {
        return origins.get(peer);
    }

    void start(SocketAddress server, ThrottledLog warnings) {
        Service.startThread("web", () -> {
            while (selector.isOpen()) {
                try {
                    step(server);
                } catch (IOException | RuntimeException e) {
                    if (selector.isOpen()) {
                        warnings.report("web gate", "the page cannot take a connection: " + e);
                        LockSupport.parkNanos(TURN_NANOS);
                    }
                }
            }
            dropOlderThan(0);
        });
    }

    private void step(SocketAddress server) throws IOException {
        dropOlderThan(PATIENCE_NANOS);
        long nowNanos = System.nanoTime();
        ProxiedConnection next = nowNanos < turnNanos ? null : connections.takeTurn(ProxiedConnection::isWaiting);
        if (next != null) {
            turnNanos = nowNanos + TURN_NANOS;
            next.connect(server);
        }
        selector.select(
                nowNanos < turnNanos
                        ? Math.max(1, (turnNanos - nowNanos) / Durations.NANOS_PER_MILLI)
                        : Durations.SECOND);
        for (SelectionKey key : selector.selectedKeys()) {
            if (key.attachment() instanceof ProxiedConnection connection) {
                connection.copy();
            }
        }
        selector.selectedKeys().clear();
        accept();
    }

    private void accept() throws IOException {
        SocketChannel client = listener.accept();
        if (client != null) {
            ProxiedConnection connection = new ProxiedConnection(client, selector, origins);
            ProxiedConnection dropped = connections.add(connection.address, connection, ProxiedConnection::isSpent);
            if (dropped != null) {
                dropped.close();
            }
            connection.open();
        }
    }

    private void dropOlderThan(long ageNanos) {
        long nowNanos = System.nanoTime();
        connections.removeIf(connection -> {
            if (nowNanos - connection.openedNanos >= ageNanos) {
                connection.close();
            }
            return !connection.isOpen();
        });
    }

    @Override
    public void close() throws IOException {
        try (listener) {
            selector.close();
        }
    }
}
