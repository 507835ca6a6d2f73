package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One client at 127.0.0.1 misbehaves, and another at 127.0.0.2 must not notice. */
@Tag("full")
class WebSharingTest {
    private static final String HEAD = "GET / HTTP/1.1\r\nHost: localhost\r\n";

    enum Fault {
        IDLES(""),
        SENDS_HALF_A_REQUEST(HEAD),
        SENDS_HALF_A_BODY("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf"),
        NEVER_READS(HEAD + "\r\n"),
        FLOODS((HEAD + "\r\n").repeat(100));

        final String sent;

        Fault(String sent) {
            this.sent = sent;
        }
    }

    private final List<Socket> held = new ArrayList<>();
    private int port;
    private Child page;

    @BeforeEach
    void serve(@TempDir Path folder) throws Exception {
        port = Project.freePort();
        page = new Child(Project.launcher("show-failure", folder.resolve("log"), "127.0.0.1:" + port));
        Project.await("the page", () -> !Http.poll(port, "/").isEmpty());
    }

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : held) {
            socket.close();
        }
        page.close();
    }

    private Socket open(String sent) throws IOException {
        Socket socket = new Socket();
        held.add(socket);
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress("127.0.0.1", port));
        socket.getOutputStream().write(sent.getBytes(UTF_8));
        return socket;
    }

    @ParameterizedTest
    @EnumSource
    void anotherAddressIsAnsweredAndTheSocketsStayBoundedWhileOneClient(Fault fault) throws Exception {
        for (int round = 0; round < 10; round++) {
            for (int connection = 0; connection < 60; connection++) {
                open(fault.sent);
            }
            assertThat(Http.getFrom("127.0.0.2", port, "/").body()).endsWith("</html>\n");
        }
        // Each of the 128 connections may take three.
        try (Stream<Path> files = Files.list(Path.of("/proc/" + page.process().pid() + "/fd"))) {
            assertThat(files.count()).isLessThan(3 * 128 + 64);
        }
    }

    @Test
    void theServersOwnPortAnswersNobodyWhoGoesRoundTheGate() throws Exception {
        List<Integer> others = Result.ofProcess(new ProcessBuilder("ss", "-Hltnp"))
                .ok()
                .lines()
                .filter(line -> line.contains("pid=" + page.process().pid() + ","))
                .map(line -> line.split(" +")[3])
                .filter(address -> !address.endsWith(":" + port))
                .peek(address -> assertThat(address).contains("127.0.0.1"))
                .map(address -> Integer.valueOf(address.replaceFirst(".*:", "")))
                .toList();
        assertThat(others).hasSize(1);
        assertThat(Http.get(others.get(0), "/").status()).isEqualTo(403);
    }

    @Test
    void aClientThatClosesItsSideAfterAskingGetsTheWholeAnswer() throws Exception {
        Socket socket = open(HEAD + "\r\n");
        socket.shutdownOutput();
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).endsWith("</html>\n");
    }

    @Test
    void aConnectionCarriesOneRequestSoThatNoneIsServedOutOfTurn() throws Exception {
        assertThat(new String(open(Fault.FLOODS.sent).getInputStream().readAllBytes(), UTF_8))
                .containsOnlyOnce("HTTP/1.1 200")
                .contains("Connection: close");
    }
}
