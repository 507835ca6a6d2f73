package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** One tab of headless Chromium, driven through its DevTools protocol. It reaches no host but 127.0.0.1. */
final class Browser implements Closeable {
    private static final Pattern ADDRESS = Pattern.compile("DevTools listening on (ws://\\S+)\\s");

    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final List<String> complaints = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private final Child chromium;
    private WebSocket socket;
    private Object session;
    private int calls;
    private boolean loaded;

    Browser(Path profile) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                "chromium",
                "--headless",
                // Its sandbox does not start as root, which is how containers run the tests.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank");
        builder.environment().put("TMPDIR", profile.toString());
        chromium = new Child(builder);
    }

    void connect() throws Exception {
        Project.await("Chromium", () -> ADDRESS.matcher(chromium.err()).find());
        Matcher address = ADDRESS.matcher(chromium.err());
        assertThat(address.find()).isTrue();
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(address.group(1)), new Inbox())
                .get(30, TimeUnit.SECONDS);
        Object tab = Result.at(call("Target.createTarget", "url", "about:blank"), "result", "targetId");
        session = Result.at(call("Target.attachToTarget", "targetId", tab, "flatten", true), "result", "sessionId");
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            call(domain + ".enable");
        }
    }

    /** Returns once the page has been painted. */
    void open(URI page, int width) throws Exception {
        call(
                "Emulation.setDeviceMetricsOverride",
                "width",
                width,
                "height",
                900,
                "deviceScaleFactor",
                1,
                "mobile",
                false);
        complaints.clear();
        requests.clear();
        loaded = false;
        call("Page.navigate", "url", page.toString());
        while (!loaded) {
            receive();
        }
        paint();
    }

    void preferDark() throws Exception {
        call(
                "Emulation.setEmulatedMedia",
                "features",
                List.of(Map.of("name", "prefers-color-scheme", "value", "dark")));
    }

    void preferLight() throws Exception {
        call("Emulation.setEmulatedMedia", "features", List.of());
    }

    void livesIn(String zone) throws Exception {
        call("Emulation.setTimezoneOverride", "timezoneId", zone);
    }

    void awaitText(String text) throws Exception {
        Project.await(text, () -> evaluate("document.body.innerText").toString().contains(text));
    }

    void press(String label) throws Exception {
        String button =
                "[...document.querySelectorAll('button')].find(b => !b.hidden && b.textContent === '" + label + "')";
        Project.await(
                label,
                () -> evaluate("(b => b && b.ariaDisabled !== 'true' ? (b.click(), 1) : 0)(" + button + ")")
                        .equals(1));
    }

    void paint() throws Exception {
        evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    Object evaluate(String script) throws Exception {
        String reply = call("Runtime.evaluate", "expression", script, "returnByValue", true, "awaitPromise", true);
        assertThat(Result.at(reply, "result", "exceptionDetails")).isNull();
        return Result.at(reply, "result", "result", "value");
    }

    /** What the open page has put on the console: exceptions, messages and breaches of its policy. */
    List<String> complaints() {
        return complaints;
    }

    /** The address of all that the open page has asked for, itself included. */
    List<String> requests() {
        return requests;
    }

    private String call(String method, Object... parameters) throws Exception {
        Integer id = ++calls;
        var message = Json.object("id", id, "method", method, "params", Json.object(parameters));
        if (session != null) {
            message.put("sessionId", session);
        }
        socket.sendText(Json.write(message), true).get(30, TimeUnit.SECONDS);
        String reply = receive();
        while (!id.equals(Result.at(reply, "id"))) {
            reply = receive();
        }
        assertThat(Result.at(reply, "error")).as(method).isNull();
        return reply;
    }

    private String receive() throws Exception {
        String message = inbox.poll(60, TimeUnit.SECONDS);
        assertThat(message).as("a message from Chromium").isNotNull();
        switch (String.valueOf(Result.at(message, "method"))) {
            case "Page.loadEventFired" -> loaded = true;
            case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" -> complaints.add(message);
            case "Network.requestWillBeSent" -> requests.add((String) Result.at(message, "params", "request", "url"));
            default -> {}
        }
        return message;
    }

    @Override
    public void close() throws IOException {
        chromium.close();
    }

    private final class Inbox implements WebSocket.Listener {
        private final StringBuilder parts = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            parts.append(part);
            if (last) {
                inbox.add(parts.toString());
                parts.setLength(0);
            }
            from.request(1);
            return null;
        }
    }
}
