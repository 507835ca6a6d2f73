package limbic.firmware.state;

import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The real folder, which one process at a time may write to. One that cannot be written to can still be read. */
public final class StateFolder implements Disk, Closeable {
    /** Another process holds it. */
    public static final class InUse extends IOException {
        private static final long serialVersionUID = 1;

        InUse(Path folder) {
            super(folder + " is in use by another limbic: stop that one, or set another folder under [state]");
        }
    }

    private final Path folder;
    private @Nullable FileChannel lock;

    /** Any other failure shows at the first write. */
    public StateFolder(Path folder) throws InUse {
        this.folder = folder;
        try {
            claim();
        } catch (InUse e) {
            throw e;
        } catch (IOException notYet) {
            lock = null;
        }
    }

    private StateFolder(Path folder, @Nullable FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** One that is claimed only by its first write, and so can be read while another process has it. */
    public static StateFolder unclaimed(Path folder) {
        return new StateFolder(folder, null);
    }

    /** Also after the folder was removed. The system lets go of the lock however the process ends. */
    private synchronized void claim() throws IOException {
        if (lock != null && Files.exists(folder.resolve("lock"))) {
            return;
        }
        close();
        Files.createDirectories(folder);
        FileChannel file =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (file.tryLock() == null) {
            file.close();
            throw new InUse(folder);
        }
        lock = file;
    }

    @Override
    public String pathOf(String name) {
        return folder.resolve(name).toString();
    }

    @Override
    public boolean exists(String name) {
        return Files.exists(folder.resolve(name));
    }

    @Override
    public byte[] read(String name) throws IOException {
        return Envelope.readBytes(folder.resolve(name));
    }

    @Override
    public void write(String name, ByteBuffer bytes) throws IOException {
        claim();
        try (OutputStream out = new FileOutputStream(folder.resolve(name).toFile())) {
            out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        }
    }

    @Override
    public void append(String name, long keptBytes, ByteBuffer bytes) throws IOException {
        claim();
        try (FileChannel file =
                FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (file.size() < keptBytes) {
                throw new FileSystemException(pathOf(name), null, "something else has cut it short");
            }
            file.truncate(keptBytes).position(keptBytes);
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        }
    }

    @Override
    public void sync(String name) throws IOException {
        try (FileChannel file = FileChannel.open(folder.resolve(name))) {
            file.force(true);
        }
    }

    @Override
    public void rename(String from, String to) throws IOException {
        claim();
        Files.move(folder.resolve(from), folder.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(String name) throws IOException {
        claim();
        Files.deleteIfExists(folder.resolve(name));
    }

    @Override
    public Map<String, Long> list() throws IOException {
        if (Files.notExists(folder)) {
            return Map.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(Path::toFile).collect(Collectors.toMap(File::getName, File::length));
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void syncFolder() throws IOException {
        sync(".");
    }

    @Override
    public synchronized void close() throws IOException {
        if (lock != null) {
            lock.close();
            lock = null;
        }
    }
}
