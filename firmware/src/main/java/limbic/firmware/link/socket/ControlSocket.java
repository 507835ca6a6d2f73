package limbic.firmware.link.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;

/** Where the control socket is, and how one message crosses it: as JSON, which the sender ends by closing its side. */
public final class ControlSocket {
    private static final Path OF_THE_SERVICE = Path.of("/run/limbic/control");

    /** The group's and the others' write bits. */
    private static final int WRITABLE_BY_OTHERS = 0b000_010_010;

    private ControlSocket() {}

    /** systemd's folder for the service, or else one of the user's own. */
    public static Path usualPath() {
        String service = System.getenv("RUNTIME_DIRECTORY");
        if (service != null) {
            return Path.of(service, "control");
        }
        String runtime =
                Objects.requireNonNullElse(System.getenv("XDG_RUNTIME_DIR"), System.getProperty("java.io.tmpdir"));
        return Path.of(runtime, "limbic-" + System.getProperty("user.name"), "control");
    }

    /** Sends a request to the user's own firmware if one is running, and else to the service. */
    public static Map<String, Object> ask(@Nullable Path given, Map<String, Object> request) throws IOException {
        Path path = given != null ? given : ownOrTheServices();
        // Before connecting: on a slow board, loading the JSON classes would use up the server's patience.
        String text = Json.write(request);
        SocketChannel channel;
        try {
            channel = SocketChannel.open(UnixDomainSocketAddress.of(path));
        } catch (IOException e) {
            boolean denied = String.valueOf(e.getMessage()).contains("Permission denied");
            throw new IOException(
                    denied
                            ? "no permission for " + path + ": join the service's group with 'sudo adduser "
                                    + System.getProperty("user.name") + " limbic'"
                            : "no firmware is running at " + (given != null ? path : usualPath() + " or " + path)
                                    + ": start it, or give --socket"
                                    + (given == null && isForeign(usualPath())
                                            ? "; the folder of the first is not this user's alone, so it was not tried"
                                            : ""),
                    e);
        }
        try (channel) {
            send(channel, text, 10_000);
            return receive(channel, 16 << 20, 10_000);
        }
    }

    private static Path ownOrTheServices() {
        return Files.exists(usualPath()) && !isForeign(usualPath()) && answers(usualPath())
                ? usualPath()
                : OF_THE_SERVICE;
    }

    /** Anybody can make a folder of that name in /tmp, and answer from it in the firmware's place. */
    static boolean isForeign(Path socket) {
        try {
            Map<String, Object> folder = Files.readAttributes(
                    socket.toAbsolutePath().resolveSibling(""), "unix:uid,mode,isDirectory", LinkOption.NOFOLLOW_LINKS);
            return !(folder.get("uid") instanceof Integer uid
                    && Integer.toUnsignedLong(uid) == new UnixSystem().getUid()
                    && folder.get("mode") instanceof Integer mode
                    && (mode & WRITABLE_BY_OTHERS) == 0
                    && Objects.equals(folder.get("isDirectory"), true));
        } catch (IOException absent) {
            return false;
        }
    }

    static boolean answers(Path path) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(path))) {
            return channel.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    static void send(SocketChannel channel, String message, long patienceMillis) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(message.getBytes(UTF_8));
        repeat(channel, SelectionKey.OP_WRITE, patienceMillis, () -> channel.write(bytes) >= 0 && bytes.hasRemaining());
        channel.shutdownOutput();
    }

    static Map<String, Object> receive(SocketChannel channel, int mostBytes, long patienceMillis) throws IOException {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        ByteBuffer chunk = ByteBuffer.allocate(4096);
        repeat(channel, SelectionKey.OP_READ, patienceMillis, () -> {
            int length = channel.read(chunk.clear());
            received.write(chunk.array(), 0, Math.max(0, length));
            if (received.size() > mostBytes) {
                throw new IOException("the message is longer than the limit of " + mostBytes + " bytes");
            }
            return length >= 0;
        });
        return Json.readObject(received.toString(UTF_8));
    }

    private interface Transfer {
        /** Returns whether there is more to do. */
        boolean proceed() throws IOException;
    }

    /** Unix sockets have no time-out of their own, and a silent peer must not hold the other side for ever. */
    private static void repeat(SocketChannel channel, int operation, long patienceMillis, Transfer transfer)
            throws IOException {
        long deadlineNanos = System.nanoTime() + patienceMillis * Durations.NANOS_PER_MILLI;
        try (Selector selector = Selector.open()) {
            channel.configureBlocking(false).register(selector, operation);
            while (transfer.proceed()) {
                long leftMillis = (deadlineNanos - System.nanoTime()) / Durations.NANOS_PER_MILLI;
                if (leftMillis <= 0) {
                    throw new IOException("the other side of the control socket does not answer");
                }
                selector.select(ready -> {}, leftMillis);
            }
        }
    }
}
