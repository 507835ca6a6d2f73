package limbic.firmware.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;

/** One folder, in the few operations that a power cut can come between. Tests put a failing one in its place. */
public interface Disk {
    /** For messages. */
    String pathOf(String name);

    boolean exists(String name);

    byte[] read(String name) throws IOException;

    /** Creates or replaces a file. Until it is synced, a power cut may leave any part of it. */
    void write(String name, ByteBuffer bytes) throws IOException;

    /** Keeps so many of a file's first bytes, and writes after them. Until it is synced, only those are sure. */
    void append(String name, long keptBytes, ByteBuffer bytes) throws IOException;

    void sync(String name) throws IOException;

    /** Atomic, and replaces the target. */
    void rename(String from, String to) throws IOException;

    void delete(String name) throws IOException;

    /** The size of each file, by its name. */
    Map<String, Long> list() throws IOException;

    void syncFolder() throws IOException;
}
