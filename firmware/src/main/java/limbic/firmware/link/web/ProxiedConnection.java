package limbic.firmware.link.web;

import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies one connection's bytes to the server and back, and never waits for either side. It is for one thread. */
final class ProxiedConnection {
    private static final int REQUEST_BYTES = 1024;
    private static final int ANSWER_BYTES = 4096;

    final InetAddress address;
    final long openedNanos = System.nanoTime();

    private final SocketChannel client;
    private final Selector selector;
    private final Map<SocketAddress, InetAddress> origins;
    private final ByteBuffer request = ByteBuffer.allocate(REQUEST_BYTES);
    private ByteBuffer answer = ByteBuffer.allocate(0);
    private @Nullable SocketChannel server;
    private @Nullable SocketAddress alias;
    private boolean clientEnded;
    private boolean serverEnded;
    private boolean answered;

    /** While it is connected, {@code origins} has its client under the address that the server sees. */
    ProxiedConnection(SocketChannel client, Selector selector, Map<SocketAddress, InetAddress> origins) {
        this.client = client;
        this.selector = selector;
        this.origins = origins;
        address = client.socket().getInetAddress();
    }

    void open() {
        try {
            configure(client);
            copy();
        } catch (IOException gone) {
            close();
        }
    }

    void connect(SocketAddress serverAddress) {
        try {
            SocketChannel channel = SocketChannel.open(serverAddress);
            server = channel;
            configure(channel);
            alias = channel.getLocalAddress();
            origins.put(alias, address);
            answer = ByteBuffer.allocate(ANSWER_BYTES);
            copy();
        } catch (IOException refused) {
            close();
        }
    }

    private static void configure(SocketChannel channel) throws IOException {
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        // Otherwise the kernel keeps an unread answer for minutes after the close.
        channel.setOption(StandardSocketOptions.SO_LINGER, 0);
    }

    boolean isOpen() {
        return client.isOpen();
    }

    boolean isWaiting() {
        return isOpen() && server == null && request.position() > 0;
    }

    /** Both sides have ended. It is left open, since the client may yet be reading what the kernel holds. */
    boolean isSpent() {
        return answered && clientEnded;
    }

    void copy() {
        if (!isOpen()) {
            return;
        }
        try {
            clientEnded = clientEnded || client.read(request) < 0;
            if (server != null && !answered) {
                exchange(server);
            }
            client.register(selector, interest(clientEnded, request, answer), this);
        } catch (IOException gone) {
            close();
        }
    }

    private void exchange(SocketChannel channel) throws IOException {
        try {
            write(request, channel);
        } catch (IOException stoppedReading) {
            // It may have answered all the same.
            request.clear();
        }
        try {
            serverEnded = serverEnded || channel.read(answer) < 0;
        } catch (IOException reset) {
            serverEnded = true;
        }
        write(answer, client);
        answered = serverEnded && answer.position() == 0;
        if (answered) {
            leaveServer();
            client.shutdownOutput();
        } else {
            channel.register(selector, interest(serverEnded, answer, request), this);
        }
    }

    private static void write(ByteBuffer bytes, SocketChannel channel) throws IOException {
        if (bytes.position() > 0) {
            channel.write(bytes.flip());
            bytes.compact();
        }
    }

    private static int interest(boolean ended, ByteBuffer incoming, ByteBuffer outgoing) {
        return (!ended && incoming.hasRemaining() ? OP_READ : 0) | (outgoing.position() > 0 ? OP_WRITE : 0);
    }

    private void leaveServer() throws IOException {
        // Its port may be another connection's next.
        if (alias != null) {
            origins.remove(alias);
            alias = null;
        }
        if (server != null) {
            server.close();
        }
    }

    void close() {
        try (client) {
            leaveServer();
        } catch (IOException e) {
            // A channel counts as closed all the same.
        }
    }
}
