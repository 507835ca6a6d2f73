package limbic.firmware.link.web;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.api.Service;
import limbic.firmware.config.WebSpec;
import limbic.firmware.plot.PageFrame;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import org.jspecify.annotations.Nullable;

/** The JDK's server, within fixed limits, on a loopback port behind the {@link Gate}. */
final class WebServer implements Closeable {
    /** The gate keeps to half of it, but the server takes a moment to see that a connection has gone. */
    private static final int MOST_CONNECTIONS = 2 * Gate.MOST_CONNECTIONS;

    private static final int MOST_HEADER_BYTES = 32 * 1024;
    private static final long RETRY_NANOS = 2 * Durations.SECOND * Durations.NANOS_PER_MILLI;

    private final WebSpec spec;
    private final Site site;
    private final ThrottledLog warnings;
    private final ExecutorService workers = new ThreadPoolExecutor(
            0, MOST_CONNECTIONS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), work -> Service.daemon("web", work));
    private @Nullable HttpServer server;
    private @Nullable Gate gate;
    private boolean closed;

    WebServer(WebSpec spec, Site site, ThrottledLog warnings) {
        this.spec = spec;
        this.site = site;
        this.warnings = warnings;
    }

    /** Returns once it listens. At boot the address may not be the board's yet. */
    void keepTrying() {
        while (true) {
            try {
                if (listen()) {
                    String lock = spec.password().isPresent() ? "with" : "without";
                    warnings.inform(
                            "web open", "the page is at http://" + spec.address() + "/, " + lock + " a password");
                }
                return;
            } catch (InputException e) {
                warnings.report("web", e.getMessage() + "; trying again");
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    /** False if there was nothing to do. */
    synchronized boolean listen() {
        if (server != null || closed) {
            return false;
        }
        try {
            InetAddress address = InetAddress.getByName(spec.host());
            Admission admission = new Admission(spec, address);
            WebAnswer page = page();
            Gate opened = new Gate(new InetSocketAddress(address, spec.port()));
            gate = opened;
            setLimits();
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), MOST_CONNECTIONS);
            server.createContext("/", exchange -> serve(exchange, opened, admission, page));
            server.setExecutor(workers);
            server.start();
            opened.start(server.getAddress(), warnings);
            return true;
        } catch (IOException | InputException e) {
            closeGate();
            throw new InputException("the page cannot be served at " + spec.address() + ": " + e.getMessage());
        }
    }

    /** The server has no other way to take them. */
    private static void setLimits() {
        System.setProperty("jdk.httpserver.maxConnections", String.valueOf(MOST_CONNECTIONS));
        Map.of(
                        "maxReqTime", Gate.PATIENCE_SECONDS,
                        "maxRspTime", Gate.PATIENCE_SECONDS,
                        "idleInterval", Gate.PATIENCE_SECONDS,
                        "clockTick", Durations.SECOND,
                        "maxReqHeaderSize", MOST_HEADER_BYTES,
                        "nodelay", true)
                .forEach((key, value) -> System.setProperty("sun.net.httpserver." + key, value.toString()));
    }

    private static WebAnswer page() throws IOException {
        PageFrame frame = new PageFrame(
                PageFrame.resource(WebServer.class, "board.js")
                        + PageFrame.resource(WebServer.class, "rows.js")
                        + PageFrame.resource(WebServer.class, "past.js")
                        + PageFrame.resource(WebServer.class, "live.js"),
                PageFrame.resource(WebServer.class, "live.css"));
        return new WebAnswer(
                200,
                "text/html",
                frame.opening("Limbic", true) + """
                <h1>Limbic</h1>
                <p id="verdict" class="verdict" role="status">Asking the board&hellip;</p>
                <noscript><p>This page needs JavaScript. The links below do not.</p></noscript>
                <p id="note"></p>
                <div id="sections"></div>
                <div id="past"></div>
                """
                        + frame.closing(
                                "<p><a href=\"status.json\">Status</a> and <a href=\"metrics\">metrics</a></p>"));
    }

    private void serve(HttpExchange exchange, Gate from, Admission admission, WebAnswer page) throws IOException {
        try (exchange) {
            // The gate gives turns to connections, so each may carry one request.
            exchange.getResponseHeaders().set("Connection", "close");
            InetAddress origin = from.origin(exchange.getRemoteAddress());
            admission
                    .refusal(origin, exchange)
                    .orElseGet(() -> answer(exchange, requireNonNull(origin), page))
                    .send(exchange);
        } catch (RuntimeException e) {
            warnings.report("web request", "a request for the page failed: " + e);
            throw e;
        }
    }

    private WebAnswer answer(HttpExchange request, InetAddress origin, WebAnswer page) {
        try {
            return request.getRequestURI().getPath().equals("/command")
                    ? command(request, origin)
                    : show(request, page);
        } catch (InputException e) {
            return WebAnswer.text(400, String.valueOf(e.getMessage()));
        }
    }

    private WebAnswer command(HttpExchange request, InetAddress origin) {
        if (!request.getRequestMethod().equals("POST")) {
            return WebAnswer.text(405, "A command is posted.");
        }
        CommandRequest asked = new CommandRequest(spec, request.getRequestHeaders());
        return asked.refusal()
                .orElseGet(() -> site.command(asked.actor(origin), CommandRequest.read(request.getRequestBody())));
    }

    /** The page asks only by numbers, which need no decoding. */
    private static Map<String, String> query(HttpExchange request) {
        return Stream.of(String.valueOf(request.getRequestURI().getRawQuery()).split("&"))
                .map(field -> field.split("=", 2))
                .filter(field -> field.length == 2)
                .collect(Collectors.toMap(field -> field[0], field -> field[1], (first, second) -> second));
    }

    private WebAnswer show(HttpExchange request, WebAnswer page) {
        if (!List.of("GET", "HEAD").contains(request.getRequestMethod())) {
            return WebAnswer.text(405, "This address can only be read.");
        }
        return switch (request.getRequestURI().getPath()) {
            case "/" -> page;
            case "/live.json" -> site.view();
            case "/events.json", "/moment.json", "/history.json" ->
                site.past(request.getRequestURI().getPath(), query(request));
            case "/status.json" -> site.status();
            case "/metrics" -> site.metrics();
            // Browsers ask for it, and call a 404 an error.
            case "/favicon.ico" -> new WebAnswer(200, "image/svg+xml", "<svg xmlns='http://www.w3.org/2000/svg'/>");
            default -> WebAnswer.text(404, "There are only /, /status.json and /metrics.");
        };
    }

    private void closeGate() {
        try {
            if (gate != null) {
                gate.close();
            }
        } catch (IOException e) {
            warnings.report("web gate", "the page's port cannot be closed: " + e.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        closeGate();
        if (server != null) {
            server.stop(0);
        }
        workers.shutdownNow();
    }
}
