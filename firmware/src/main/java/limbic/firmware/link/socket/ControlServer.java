package limbic.firmware.link.socket;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Service;
import limbic.firmware.api.Snapshot;
import limbic.firmware.api.Status;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.ThrottledLog;

/**
 * Serves {@code status}, {@code ack}, {@code shelve} and {@code accept} on a socket that only its user and group can
 * open.
 */
public final class ControlServer implements Service {
    private static final int LONGEST_REQUEST_BYTES = 4096;
    private static final long PATIENCE_MILLIS = 3000;

    private final Firmware firmware;

    private final Snapshot snapshot;
    private final ThrottledLog warnings;
    private final Path path;
    private final ServerSocketChannel server;

    /** The socket gets its permissions in a private folder, and only then moves to where others can reach it. */
    public ControlServer(Firmware firmware, Path path, ThrottledLog warnings) throws IOException {
        this.firmware = firmware;
        this.path = path;
        this.warnings = warnings;

        snapshot = new Snapshot(firmware);
        Path folder = requireNonNull(path.toAbsolutePath().getParent());
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-x---")));
        if (Files.exists(path)
                && (!Files.readAttributes(path, BasicFileAttributes.class).isOther() || ControlSocket.answers(path))) {
            throw new IOException("another firmware or file is there");
        }
        Path hidden = folder.resolve("." + ProcessHandle.current().pid());
        Files.createDirectory(
                hidden, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            if (!Files.getOwner(folder).equals(Files.getOwner(hidden))
                    && !Files.getOwner(folder).getName().equals("root")) {
                throw new IOException("its folder belongs to another user");
            }
            Path socket = hidden.resolve("s");
            server.bind(UnixDomainSocketAddress.of(socket));
            Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-rw----"));
            Files.move(socket, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(hidden.resolve("s"));
            Files.delete(hidden);
        }
    }

    @Override
    public void start() {
        Service.startThread("control", this::serve);
    }

    private void serve() {
        while (server.isOpen()) {
            try (SocketChannel client = server.accept()) {
                ControlSocket.send(client, Json.write(answer(client)), PATIENCE_MILLIS);
            } catch (IOException e) {
                // A client that has gone needs no answer. The pause keeps a failing accept from spinning.
                LockSupport.parkNanos(Durations.NANOS_PER_MILLI);
            }
        }
    }

    private Map<String, Object> answer(SocketChannel client) {
        try {
            Map<String, Object> request = ControlSocket.receive(client, LONGEST_REQUEST_BYTES, PATIENCE_MILLIS);
            Operator operator = Operator.beside(
                    firmware,
                    "user "
                            + client.getOption(ExtendedSocketOptions.SO_PEERCRED)
                                    .user()
                                    .getName());
            if (!Objects.equals(request.get("command"), "status")) {
                return Json.object("done", operator.obey(request));
            }
            return snapshot.refresh()
                    ? Status.of(firmware.config(), snapshot)
                    : Json.object("failed", "the loop does not answer");
        } catch (InputException | IOException e) {
            return Json.object("refused", e.getMessage());
        } catch (Operator.NotSaved e) {
            return Json.object("failed", e.getMessage());
        } catch (RuntimeException e) {
            warnings.report("control", "a control request failed: " + e);
            return Json.object("failed", String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(path);
    }
}
