package limbic.firmware.link.mqtt;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Leaves oversized MQTT packets out of a stream. Paho would allocate whatever size a packet announces, up to 256 MiB.
 * Subscriptions are at QoS 0, so a dropped message owes the broker no answer.
 */
final class PacketLimit extends InputStream {
    static final int LARGEST_BYTES = 512 << 10;

    private static final int MOST_LENGTH_BYTES = 4;

    private final DataInputStream in;
    private final Runnable onDrop;
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    PacketLimit(InputStream in, Runnable onDrop) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.onDrop = onDrop;
    }

    private ByteArrayInputStream packet() throws IOException {
        while (packet.available() == 0) {
            ByteArrayOutputStream next = new ByteArrayOutputStream();
            next.write(in.readUnsignedByte());
            int length = copyLength(next);
            if (length > LARGEST_BYTES) {
                in.skipNBytes(length);
                onDrop.run();
            } else {
                next.write(in.readNBytes(length));
                packet = new ByteArrayInputStream(next.toByteArray());
            }
        }
        return packet;
    }

    /** Seven bits a byte, the lowest first; the top bit says that another follows. */
    private int copyLength(ByteArrayOutputStream copy) throws IOException {
        int length = 0;
        for (int place = 0; place < MOST_LENGTH_BYTES; place++) {
            int digit = in.readUnsignedByte();
            copy.write(digit);
            length |= (digit & 0x7F) << (7 * place);
            if (digit < 0x80) {
                return length;
            }
        }
        throw new IOException("it does not speak MQTT");
    }

    @Override
    public int read() throws IOException {
        return packet().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return length == 0 ? 0 : packet().read(bytes, offset, length);
    }
}
