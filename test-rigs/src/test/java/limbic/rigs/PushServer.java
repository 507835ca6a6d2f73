package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import limbic.firmware.text.Json;
import limbic.tools.testing.Project;

/** Stands in for ntfy, with the rules that it documents, and for any other server that takes a POST of JSON. */
final class PushServer implements Closeable {
    record Request(String method, String path, String authorization, Map<String, Object> body) {
        String text() {
            return body.get("title") + "\n" + body.get("message");
        }
    }

    final int port;
    final List<Request> taken = new CopyOnWriteArrayList<>();
    final AtomicInteger refused = new AtomicInteger();

    /** Any other than 200 refuses all. */
    volatile int status = 200;

    private HttpServer server;

    PushServer() throws IOException {
        port = Project.freePort();
    }

    PushServer open() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 8);
        server.createContext("/", exchange -> {
            String json = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Request request = new Request(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    json.isEmpty() ? Map.of() : Json.readObject(json));
            int answer = request.path.equals("/") && !suitsNtfy(request.body) ? 400 : status;
            if (answer == 200) {
                taken.add(request);
            } else {
                refused.incrementAndGet();
            }
            exchange.sendResponseHeaders(answer, 2);
            exchange.getResponseBody().write("{}".getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return this;
    }

    private static boolean suitsNtfy(Map<String, Object> body) {
        return String.valueOf(body.get("topic")).matches("[-\\w]{1,64}")
                && body.get("priority") instanceof Integer priority
                && priority >= 1
                && priority <= 5
                && String.valueOf(body.get("message")).getBytes(UTF_8).length <= 4096;
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    List<String> texts() {
        return taken.stream().map(Request::text).toList();
    }

    void await(String text) throws Exception {
        Project.await(text, () -> texts().stream().anyMatch(told -> told.contains(text)));
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
    }
}
