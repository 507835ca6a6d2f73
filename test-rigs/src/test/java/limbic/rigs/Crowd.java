package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Fifty clients of the page. Thirty ask as fast as they can, ten stall in a request, and ten never read. */
public final class Crowd implements Closeable {
    private static final List<String> PATHS = List.of("/", "/live.json", "/status.json", "/metrics");

    private final int port;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch stalled = new CountDownLatch(10);
    private final AtomicInteger answers = new AtomicInteger();
    private final AtomicInteger failures = new AtomicInteger();

    public Crowd(int port) {
        this.port = port;
        for (int client = 0; client < 50; client++) {
            int own = client;
            threads.execute(() -> {
                while (!threads.isShutdown()) {
                    visit(own);
                }
            });
        }
    }

    private void visit(int client) {
        try {
            if (client < 30) {
                (Http.get(port, PATHS.get(client % PATHS.size())).status() == 200 ? answers : failures)
                        .incrementAndGet();
            } else {
                stall(client < 40);
            }
        } catch (IOException e) {
            failures.incrementAndGet();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void stall(boolean inTheRequest) throws IOException, InterruptedException {
        try (Socket socket = new Socket()) {
            socket.setReceiveBufferSize(1024);
            socket.connect(new InetSocketAddress("127.0.0.1", port));
            String request = "GET / HTTP/1.1\r\nHost: localhost\r\n";
            socket.getOutputStream().write((inTheRequest ? request : (request + "\r\n").repeat(100)).getBytes(UTF_8));
            if (!inTheRequest) {
                Thread.sleep(15_000);
            } else if (isDropped(socket)) {
                stalled.countDown();
            }
        }
    }

    private static boolean isDropped(Socket socket) throws IOException {
        try {
            return socket.getInputStream().read() < 0;
        } catch (SocketException reset) {
            return true;
        }
    }

    void awaitStalledDropped() throws InterruptedException {
        assertThat(stalled.await(30, TimeUnit.SECONDS))
                .as("stalled clients are dropped")
                .isTrue();
    }

    public int answers() {
        return answers.get();
    }

    int failures() {
        return failures.get();
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
