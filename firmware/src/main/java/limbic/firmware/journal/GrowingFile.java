package limbic.firmware.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import limbic.firmware.state.Disk;

/** A file that is only added to. What a failed write has left at its end goes with the next. */
final class GrowingFile {
    /** The least that a file takes of a disk. */
    private static final int BLOCK_BYTES = 4096;

    final String name;
    private final Disk disk;
    private long length;
    private boolean listed;

    GrowingFile(Disk disk, String name, long wholeBytes) {
        this.disk = disk;
        this.name = name;
        length = wholeBytes;
    }

    /** Once it returns, a power cut loses none of it. */
    void add(byte[] bytes) throws IOException {
        disk.append(name, length, ByteBuffer.wrap(bytes));
        disk.sync(name);
        if (!listed) {
            disk.syncFolder();
            listed = true;
        }
        length += bytes.length;
    }

    long length() {
        return length;
    }

    /** Not if somebody has deleted or shortened it. */
    boolean isIntact() throws IOException {
        return disk.list().getOrDefault(name, 0L) >= length;
    }

    /** The room that each file of such a name takes, in the order of their names. */
    static NavigableMap<String, Long> sizes(Disk disk, Pattern names) throws IOException {
        NavigableMap<String, Long> sizes = new TreeMap<>();
        disk.list().forEach((name, bytes) -> {
            if (names.matcher(name).matches()) {
                sizes.put(name, (bytes / BLOCK_BYTES + 1) * BLOCK_BYTES);
            }
        });
        return sizes;
    }

    /** Deletes the first such files, but never this one, until they take no more than so much. */
    void trimOthers(Pattern names, long mostBytes) throws IOException {
        NavigableMap<String, Long> sizes = sizes(disk, names);
        long total = sizes.values().stream().mapToLong(Long::longValue).sum();
        for (Map.Entry<String, Long> file : sizes.entrySet()) {
            if (total > mostBytes && !file.getKey().equals(name)) {
                disk.delete(file.getKey());
                total -= file.getValue();
            }
        }
    }
}
