package limbic.firmware.link.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import limbic.firmware.text.Json;

/** What a request gets. It can be sent many times, by many threads. */
final class WebAnswer {
    /** The server keeps a buffer of twice the largest write for each connection. */
    private static final int PIECE_BYTES = 4096;

    private final int status;
    private final String type;
    private final byte[] body;

    WebAnswer(int status, String type, String body) {
        this.status = status;
        this.type = type + "; charset=utf-8";
        this.body = body.getBytes(UTF_8);
    }

    static WebAnswer text(int status, String line) {
        return new WebAnswer(status, "text/plain", line + "\n");
    }

    static WebAnswer json(Object value) {
        return new WebAnswer(200, "application/json", Json.write(value) + "\n");
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        // Asked anew, a browser would keep the page's script waiting, which could then not say what is wrong.
        boolean scripted = exchange.getRequestHeaders().containsKey("X-Requested-With")
                && exchange.getRequestHeaders().containsKey("Authorization");
        if (status == 401 && !scripted) {
            headers.set("WWW-Authenticate", "Basic realm=\"Limbic\", charset=\"UTF-8\"");
        } else if (status == 405) {
            headers.set("Allow", exchange.getRequestURI().getPath().equals("/command") ? "POST" : "GET, HEAD");
        }
        boolean bodiless = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, bodiless ? -1 : body.length);
        for (int at = 0; at < body.length && !bodiless; at += PIECE_BYTES) {
            exchange.getResponseBody().write(body, at, Math.min(PIECE_BYTES, body.length - at));
        }
    }
}
