package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page tells when a house is empty, so the network gets it only on the owner's word. */
@Tag("full")
class WebPrivacyTest {
    private static final String CLOSED = "beyond this machine it needs a password";

    @TempDir
    Path folder;

    private final int port;

    WebPrivacyTest() throws IOException {
        port = Project.freePort();
    }

    private Path config(String host, String keys) throws IOException {
        Files.writeString(folder.resolve("level"), "70");
        Files.writeString(folder.resolve("secret"), "s3cret");
        return Files.writeString(folder.resolve("limbic.toml"), """
                board = { sample_period = "20ms", zone = "UTC", socket = "control" }
                device.card = { type = "files", poll_period = "50ms" }
                sensor.level = { device = "card", path = "%s/level" }
                alarm.high = { type = "limit", sensor = "level", above = 50 }
                [web]
                listen = "%s:%d"
                %s
                """.formatted(folder, host, port, keys));
    }

    private ProcessBuilder onTheImage(String webText, Object... arguments) throws IOException {
        ProcessBuilder builder = Project.launcher(arguments);
        Path file = Files.writeString(folder.resolve("web.txt"), webText);
        builder.environment().put("LIMBIC_WEB_FILE", file.toString());
        return builder;
    }

    private void assertStaysClosed(Child child, String reason) throws Exception {
        Project.await(
                "a refusal or a page",
                () -> child.err().contains(reason) || !Http.poll(port, "/").isEmpty());
        assertThatThrownBy(() -> Http.get(port, "/")).isInstanceOf(ConnectException.class);
    }

    private int statusOnceOpen(String... headers) throws Exception {
        Project.await("the page", () -> !Http.poll(port, "/").isEmpty());
        return Http.get(port, "/status.json", headers).status();
    }

    @Test
    void withoutAPasswordItStaysClosedToTheNetworkAndSaysWhatToDoAndAlarmsWork() throws Exception {
        try (Child board = new Child(Project.launcher("run", config("0.0.0.0", "")))) {
            assertStaysClosed(board, CLOSED);
            board.awaitLog("alarm high raised");
            assertThat(board.stop().err())
                    .contains("password_file", "clients", "public = true")
                    .doesNotContain("without a password");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0,            ,                          true",
        "0,                  ,                          true",
        "[::],               ,                          true",
        "192.0.2.1,          ,                          true",
        "0.0.0.0,            public = false,            true",
        "0.0.0.0,            hosts = ['*'],             true",
        "0.0.0.0,            public = true,             false",
        "0.0.0.0,            clients = ['192.0.2.7'],   false",
        "0.0.0.0,            password_file = 'secret',  false",
        "127.0.0.1,          ,                          false",
        "127.8.9.10,         ,                          false",
        "localhost,          ,                          false",
        "[0:0::1],           ,                          false",
        "[::ffff:7f00:1],    ,                          false"
    })
    void checkSaysWhetherItWillStayClosed(String host, String keys, boolean closed) throws Exception {
        Result result = Result.of("check", config(host, keys == null ? "" : keys));
        assertThat(result.ok().contains("Web: http://")).isEqualTo(!closed);
        assertThat(result.err().contains("the page will stay closed: " + CLOSED))
                .isEqualTo(closed);
    }

    @ParameterizedTest
    @CsvSource({"127.example.org, 0.0.0.0, true", "board.example.org, 127.0.0.1, false"})
    void aNameIsJudgedByItsAddress(String name, String address, boolean closed) throws Exception {
        ProcessBuilder run = Project.launcher("run", config(name, ""));
        Path hosts = Files.writeString(folder.resolve("hosts"), address + " " + name + "\n");
        run.environment().put("LIMBIC_JAVA_OPTIONS", "-Djdk.net.hosts.file=" + hosts);
        try (Child board = new Child(run)) {
            if (closed) {
                assertStaysClosed(board, CLOSED);
            } else {
                assertThat(statusOnceOpen()).isEqualTo(200);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "public = true,             200, 200",
        "clients = ['127.0.0.1'],   200, 403",
        "clients = ['127.0.0.2'],   403, 200",
        "password_file = 'secret',  401, 401"
    })
    void theOwnerChoosesWhoIsAnswered(String keys, int first, int second) throws Exception {
        try (Child board = new Child(Project.launcher("run", config("0.0.0.0", keys)))) {
            assertThat(statusOnceOpen()).isEqualTo(first);
            assertThat(Http.getFrom("127.0.0.2", port, "/metrics").status()).isEqualTo(second);
            board.awaitLog("the page is at http://0.0.0.0:" + port);
        }
    }

    @ParameterizedTest
    @CsvSource({"'', 401", "public = true, 200"})
    void theImagesPasswordAlsoGuardsAConfiguredPageUnlessThatIsPublic(String keys, int status) throws Exception {
        try (Child board = new Child(onTheImage("word\r\n", "run", config("0.0.0.0", keys)))) {
            assertThat(statusOnceOpen()).as(board.err()).isEqualTo(status);
            assertThat(statusOnceOpen(Http.login("word"))).isEqualTo(200);
        }
    }

    @Test
    void theFailurePageStaysClosedWhileTheImagesFileIsBlank() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "last words");
        try (Child standIn = new Child(onTheImage("\uFEFF\r\n", "show-failure", log, "0.0.0.0:" + port))) {
            assertStaysClosed(standIn, "web.txt holds no password");
            Files.writeString(folder.resolve("web.txt"), "word");
            assertThat(statusOnceOpen()).isEqualTo(401);
        }
    }

    private String filled(byte[] saved) throws Exception {
        Path file = Files.write(folder.resolve("web.txt"), saved);
        ProcessBuilder fill = new ProcessBuilder(Project.ROOT
                .resolve("tools/image/root/usr/lib/limbic-image/fill-web-file")
                .toString());
        fill.environment().put("LIMBIC_WEB_FILE", file.toString());
        Result.ofProcess(fill).ok();
        return Files.readString(file);
    }

    @Test
    void theImageWritesAPasswordOfItsOwnIntoAFileThatHasNone() throws Exception {
        List<String> passwords = List.of(
                filled(new byte[0]),
                filled("\uFEFF \r\n".getBytes(UTF_8)),
                filled("\r\n".getBytes(StandardCharsets.UTF_16)));
        assertThat(passwords).doesNotHaveDuplicates().allMatch(password -> password.matches("[a-z2-9]{16}"));
        assertThat(filled("süß\r\n".getBytes(UTF_8))).isEqualTo("süß\r\n");
    }
}
