package limbic.rigs;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** As much of MQTT 3.1.1 as it takes to let a client in, and to refuse every topic that it asks for. */
final class RefusingBroker {
    private static final int CONNECT = 1;
    private static final int SUBSCRIBE = 8;

    private RefusingBroker() {}

    static void answerUntilASubscription(Socket client) throws IOException {
        DataInputStream in = new DataInputStream(client.getInputStream());
        OutputStream out = client.getOutputStream();
        int type;
        do {
            int header = in.readUnsignedByte();
            ByteBuffer body = ByteBuffer.wrap(in.readNBytes(remainingLength(in)));
            type = header >> 4;
            if (type == CONNECT) {
                out.write(new byte[] {0x20, 2, 0, 0});
            } else if (type == SUBSCRIBE) {
                out.write(refusal(body));
            }
        } while (type != SUBSCRIBE);
    }

    private static int remainingLength(DataInputStream in) throws IOException {
        int digit = in.readUnsignedByte();
        return digit < 128 ? digit : digit - 128 + 128 * remainingLength(in);
    }

    private static byte[] refusal(ByteBuffer request) {
        ByteBuffer answer =
                ByteBuffer.allocate(128).put((byte) 0x90).put((byte) 0).putShort(request.getShort());
        while (request.hasRemaining()) {
            request.get(new byte[request.getShort() + 1]);
            answer.put((byte) 0x80);
        }
        return Arrays.copyOf(answer.put(1, (byte) (answer.position() - 2)).array(), answer.position());
    }
}
