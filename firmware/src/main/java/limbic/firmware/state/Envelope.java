package limbic.firmware.state;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import limbic.firmware.text.InputException;

/**
 * The frame of a stored file: eight bytes that name the format, its version, the content, and a CRC-32 of all three.
 */
public record Envelope(String magic, int newestVersion, String noun) {
    private static final int MAGIC_BYTES = 8;
    static final int HEADER_BYTES = MAGIC_BYTES + Integer.BYTES;
    static final int LARGEST_BYTES = 256 << 20;

    /** The file is not what was written. */
    public static final class Damaged extends Exception {
        private static final long serialVersionUID = 1;

        Damaged(String message) {
            super(message);
        }
    }

    public static byte[] readBytes(Path file) throws IOException {
        if (Files.size(file) > LARGEST_BYTES || !Files.isRegularFile(file)) {
            throw new InputException(file + " is not a plain file within the limit of 256 MiB");
        }
        return Files.readAllBytes(file);
    }

    public ByteBuffer begin(ByteBuffer buffer) {
        return buffer.clear().put(magic.getBytes(US_ASCII)).putInt(newestVersion);
    }

    public static int overheadBytes() {
        return HEADER_BYTES + Integer.BYTES;
    }

    /** Adds the checksum at the buffer's position, and flips it for writing. */
    public static ByteBuffer seal(ByteBuffer buffer) {
        return buffer.putInt(checksum(buffer.duplicate().flip())).flip();
    }

    /** The content. A whole file from a newer release is refused, and is not damage. */
    public ByteBuffer open(byte[] bytes, String name) throws Damaged {
        if (bytes.length < overheadBytes() || !new String(bytes, 0, MAGIC_BYTES, US_ASCII).equals(magic)) {
            throw new Damaged(name + " is not a Limbic " + noun);
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (buffer.getInt(end) != checksum(ByteBuffer.wrap(bytes, 0, end))) {
            throw new Damaged(name + " is damaged: its checksum does not match");
        }
        int version = version(buffer);
        if (version > newestVersion) {
            throw new InputException(
                    name + " has format " + version + ", from a newer release, and this one reads up to "
                            + newestVersion + ": upgrade Limbic, or move the file away");
        }
        return buffer.position(HEADER_BYTES).limit(end);
    }

    /** Of the file that a buffer lies in. */
    static int version(ByteBuffer buffer) {
        return buffer.getInt(MAGIC_BYTES);
    }

    public static byte[] encode(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return ByteBuffer.allocate(Integer.BYTES + bytes.length)
                .putInt(bytes.length)
                .put(bytes)
                .array();
    }

    /** Reads a length and that many bytes. */
    public static byte[] block(ByteBuffer content) {
        int length = content.getInt();
        if (length < 0 || length > content.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        content.get(bytes);
        return bytes;
    }

    public static String text(ByteBuffer content) {
        return new String(block(content), UTF_8);
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
