package limbic.hal.linux;

import com.pi4j.library.linuxfs.LinuxFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * A device file that takes one kind of request: a C structure with pointers into the same buffer.
 *
 * <p>Pi4J's public calls throw on a failed transfer, and the exception allocates. The native call beneath them returns
 * a status, and only a subclass can reach it.
 */
final class IoctlFile extends LinuxFile {
    /** Pi4J's own {@code wordSize} is 4 on a 64-bit system too. */
    static final int POINTER_BYTES = Integer.getInteger("sun.arch.data.model", Long.SIZE) / Byte.SIZE;

    static final int LONGEST_TRANSFER_BYTES = 32;

    private final int descriptor;
    private final long command;
    private final ByteBuffer request = direct(128);
    private final IntBuffer pointers;

    /** {@code pointers} holds pairs of offsets in the request: where a pointer lies, and where it points. */
    IoctlFile(String path, long command, int... pointers) throws IOException {
        super(path, "rw");
        descriptor = getPosixFD();
        this.command = command;
        this.pointers = direct(pointers.length * Integer.BYTES).asIntBuffer().put(pointers);
    }

    private static ByteBuffer direct(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }

    ByteBuffer request() {
        return request;
    }

    boolean submit() {
        return directIOCTLStructure(descriptor, command, request, 0, pointers, 0, pointers.capacity()) >= 0;
    }

    void release() {
        try {
            close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
