package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One request to a port of this machine, with headers that the JDK's client would not send. */
public record Http(int status, String head, String body) {
    static Http get(int port, String path, String... headers) throws IOException {
        return send(port, "GET " + path, "127.0.0.1:" + port, headers);
    }

    /** As the client at {@code address}, which is in 127.0.0.0/8. */
    static Http getFrom(String address, int port, String path) throws IOException {
        return send(new Socket("127.0.0.1", port, InetAddress.getByName(address), 0), "GET " + path, "localhost");
    }

    static Http send(int port, String request, String host, String... headers) throws IOException {
        return send(new Socket("127.0.0.1", port), request, host, headers);
    }

    private static Http send(Socket socket, String request, String host, String... headers) throws IOException {
        try (socket) {
            socket.setSoTimeout(20_000);
            String more = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n" + more + "\r\n")
                            .getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            if (parts.length < 2) {
                throw new IOException("no answer");
            }
            return new Http(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
        }
    }

    static String login(String password) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(("me:" + password).getBytes(UTF_8));
    }

    /** The body, or nothing while the port does not answer. */
    public static String poll(int port, String path, String... headers) {
        try {
            return get(port, path, headers).body();
        } catch (IOException notYet) {
            return "";
        }
    }
}
