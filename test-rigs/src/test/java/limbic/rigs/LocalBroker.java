package limbic.rigs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.util.HexFormat;

/** For the emulated Pi: answers to broker.local by multicast DNS on the link "far", and says when a client comes. */
public final class LocalBroker {
    private static final String NAME = "\6broker\5local\0";

    private LocalBroker() {}

    public static void main(String[] arguments) throws IOException {
        new Thread(LocalBroker::answerQuestions).start();
        try (ServerSocket broker = new ServerSocket(1883)) {
            broker.accept().close();
            System.out.println("a client has come");
        }
    }

    private static void answerQuestions() {
        // A header with one answer, then the name, and its address record for 10.9.0.2.
        byte[] answer = HexFormat.of()
                .parseHex("000084000000000100000000" + HexFormat.of().formatHex(NAME.getBytes(US_ASCII))
                        + "000180010000007800040a090002");
        try (MulticastSocket socket = new MulticastSocket(5353)) {
            InetSocketAddress group = new InetSocketAddress(InetAddress.getByName("224.0.0.251"), 5353);
            socket.setNetworkInterface(NetworkInterface.getByName("far"));
            socket.setTimeToLive(255);
            socket.joinGroup(group, socket.getNetworkInterface());
            while (true) {
                DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
                socket.receive(packet);
                if (packet.getData()[2] >= 0 && new String(packet.getData(), US_ASCII).contains(NAME)) {
                    socket.send(new DatagramPacket(answer, answer.length, group));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
