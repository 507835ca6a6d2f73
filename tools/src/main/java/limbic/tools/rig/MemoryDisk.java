package limbic.tools.rig;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import limbic.firmware.state.Disk;

/** A state folder that takes no time. While it fails it is read-only, as a worn SD card is. */
public final class MemoryDisk implements Disk {
    private final Map<String, byte[]> files = new ConcurrentSkipListMap<>();
    private int faults;

    void fail(int more) {
        faults += more;
    }

    private void requireWritable(String name) throws IOException {
        if (faults > 0) {
            throw new FileSystemException(name, null, "Read-only file system");
        }
    }

    @Override
    public String pathOf(String name) {
        return name;
    }

    @Override
    public boolean exists(String name) {
        return files.containsKey(name);
    }

    @Override
    public byte[] read(String name) throws IOException {
        byte[] bytes = files.get(name);
        if (bytes == null) {
            throw new NoSuchFileException(name);
        }
        return bytes;
    }

    @Override
    public void write(String name, ByteBuffer bytes) throws IOException {
        requireWritable(name);
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        files.put(name, copy);
    }

    @Override
    public void append(String name, long keptBytes, ByteBuffer bytes) throws IOException {
        requireWritable(name);
        byte[] longer = Arrays.copyOf(files.getOrDefault(name, new byte[0]), (int) keptBytes + bytes.remaining());
        bytes.get(longer, (int) keptBytes, bytes.remaining());
        files.put(name, longer);
    }

    @Override
    public void sync(String name) {}

    @Override
    public void rename(String from, String to) throws IOException {
        requireWritable(from);
        files.put(to, read(from));
        files.remove(from);
    }

    @Override
    public void delete(String name) throws IOException {
        requireWritable(name);
        files.remove(name);
    }

    @Override
    public Map<String, Long> list() {
        Map<String, Long> sizes = new TreeMap<>();
        files.forEach((name, bytes) -> sizes.put(name, (long) bytes.length));
        return sizes;
    }

    @Override
    public void syncFolder() {}
}
