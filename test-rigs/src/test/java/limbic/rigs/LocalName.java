package limbic.rigs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.util.HexFormat;

/** For the emulated Pi: asks for limbic.local by multicast DNS on the link "far", and fails unless it is 10.9.0.1. */
public final class LocalName {
    private LocalName() {}

    public static void main(String[] arguments) throws IOException {
        // A header with one question, then the name, and the type and class of an address.
        byte[] question = HexFormat.of()
                .parseHex("000000000001000000000000" + HexFormat.of().formatHex("\6limbic\5local\0".getBytes(US_ASCII))
                        + "00010001");
        try (MulticastSocket socket = new MulticastSocket(5353)) {
            InetSocketAddress group = new InetSocketAddress(InetAddress.getByName("224.0.0.251"), 5353);
            socket.setNetworkInterface(NetworkInterface.getByName("far"));
            socket.setTimeToLive(255);
            socket.joinGroup(group, socket.getNetworkInterface());
            socket.setSoTimeout(10_000);
            socket.send(new DatagramPacket(question, question.length, group));
            DatagramPacket packet;
            do {
                packet = new DatagramPacket(new byte[1500], 1500);
                socket.receive(packet);
            } while (!HexFormat.of().formatHex(packet.getData()).matches(".*6c696d626963.*00040a090001.*"));
        }
    }
}
