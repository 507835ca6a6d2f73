package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import limbic.firmware.api.Service;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real process, and a push server on loopback. */
@Tag("full")
class NotifyTest {
    private static final String WARM = "alarm.warm = { type = 'limit', sensor = 'freezer', above = -15, message = 'Köld"
            + " \"<b>\" \\n', priority = 'urgent' }\n";

    private final PushServer push = new PushServer();
    private Freezer freezer;

    NotifyTest() throws IOException {}

    @BeforeEach
    void coolDown(@TempDir Path folder) throws IOException {
        freezer = new Freezer(folder);
        freezer.set(-20);
    }

    @AfterEach
    void closeServer() {
        push.close();
    }

    private String ntfy(String keys) {
        return "notify.phone = { type = 'ntfy', url = '" + push.url("/hush-hush") + "'" + keys + " }\n";
    }

    @Test
    void anAlarmThatCameAndWentInAnOutageArrivesInOrderAndOneThatStandsIsNotToldAgain() throws Exception {
        freezer.configure(WARM + ntfy(""), "");
        try (Child board = freezer.start()) {
            freezer.set(-9.5);
            board.awaitLog("its messages wait");
            assertThat(freezer.ask("status").ok()).contains("FAILING: notify phone: the server cannot be reached");
            freezer.set(-21);
            freezer.awaitEvent("cleared");
            freezer.set(-8);
            freezer.awaitEvent("is -8 °C");
            assertThat(board.err()).doesNotContain("hush");
        }
        push.open();
        for (int start = 0; start < 2; start++) {
            try (Child board = freezer.start()) {
                push.await("is -8 °C");
                board.awaitLog("warm raised");
                board.stop();
            }
        }
        freezer.set(-22);
        // Without its state it cannot know that it stood, but the journal does.
        Files.delete(freezer.folder().resolve("c.state/alarms"));
        Files.deleteIfExists(freezer.folder().resolve("c.state/alarms.previous"));
        try (Child board = freezer.start()) {
            push.await("is -22 °C");
            assertThat(board.stop().err() + freezer.events()).doesNotContain("hush");
        }
        assertThat(push.texts())
                .map(text -> text.replaceFirst(", at .*", ""))
                .containsExactly(
                        "Limbic: warm is raised\nKöld \"<b>\" \\n — freezer is -9.5 °C",
                        "Limbic: warm has cleared\nfreezer is -21 °C",
                        "Limbic: warm is raised\nKöld \"<b>\" \\n — freezer is -8 °C",
                        "Limbic: warm has cleared\nfreezer is -22 °C");
        assertThat(push.taken).map(request -> request.body().get("priority")).containsExactly(5, 3, 5, 3);
    }

    @Test
    void aRenamedAlarmIsNeitherLostNorToldAnewAndIsStillRemindedOf() throws Exception {
        String latching = WARM.replace("above", "latch = true, above");
        freezer.configure(latching + ntfy(""), "");
        try (Child board = freezer.start()) {
            freezer.set(-9.5);
            board.awaitLog("its messages wait");
            freezer.set(-20);
            freezer.awaitEvent("latched");
            board.stop();
        }
        push.open();
        freezer.configure(latching.replace("alarm.warm", "alarm.thaw") + ntfy(", alarms = 'thaw', remind = '1s'"), "");
        for (int start = 0; start < 2; start++) {
            try (Child board = freezer.start()) {
                int told = push.taken.size();
                Project.await(
                        "a reminder",
                        () -> push.texts().stream().skip(told).anyMatch(text -> text.contains("thaw is not ack")));
                board.stop();
            }
        }
        assertThat(push.taken)
                .map(request -> request.body().get("title"))
                .filteredOn(title -> !title.toString().contains("not acknowledged"))
                .containsExactly("Limbic: thaw is raised", "Limbic: thaw has cleared");
    }

    @Test
    void whenMessagesAreHeldBackTheLastIsNoAllClear() throws Exception {
        String second = "alarm.mild = { type = 'limit', sensor = 'freezer', above = -18 }\n";
        freezer.configure(WARM + second + ntfy(""), "");
        push.open();
        try (Child board = freezer.start()) {
            for (int change = 1; change <= 10; change++) {
                int told = 2 * change;
                freezer.set(change % 2 == 1 ? 3 : -20);
                Project.await("two messages", () -> push.taken.size() == told);
            }
            freezer.set(55);
            Project.await("the alarm", () -> push.taken.size() > 20);
            assertThat(board.process().isAlive()).isTrue();
            assertThat(push.texts()).last().asString().contains("is 55");
        }
    }

    @Test
    void aFloodIsOneSummary() throws Exception {
        String alarms = IntStream.range(0, 100)
                .mapToObj(a -> "alarm.warm" + a + " = { type = 'limit', sensor = 'freezer', above = -15 }\n")
                .collect(joining());
        freezer.configure(alarms + WARM + ntfy(""), "");
        push.open();
        try (Child board = freezer.start()) {
            freezer.set(3);
            push.await("101 still raised");
            board.stop();
        }
        assertThat(push.texts()).singleElement().asString().contains("raised\nwarm is raised: Köld", " more.");
    }

    @Test
    void itChoosesItsAlarmsAndRemindsUntilTheyAreAcknowledged() throws Exception {
        String mild = "alarm.mild = { type = 'limit', sensor = 'freezer', above = -18 }\n";
        freezer.configure(WARM + mild + ntfy(", min_priority = 'high', remind = '1s', cleared = false"), "");
        push.open();
        try (Child board = freezer.start()) {
            freezer.set(3);
            Project.await("two reminders", () -> push.taken.size() >= 3);
            freezer.ask("ack", "warm").ok();
            assertThat(freezer.events()).containsPattern("user \\S+ acknowledged warm");
            Thread.sleep(500);
            int told = push.taken.size();
            Thread.sleep(2000);
            freezer.set(-20);
            board.awaitLog("warm normal");
            board.stop();
            assertThat(push.texts())
                    .hasSize(told)
                    .noneMatch(text -> text.contains("mild"))
                    .last()
                    .asString()
                    .contains("warm is not acknowledged");
        }
    }

    @Test
    void aRefusedTokenIsTriedOnceAndANewOneNeedsNoRestart() throws Exception {
        Path token = Files.writeString(freezer.folder().resolve("token"), "tk_wrong\n");
        freezer.configure(WARM + ntfy(", token_file = 'token'"), "");
        push.open().status = 401;
        try (Child board = freezer.start()) {
            freezer.set(3);
            board.awaitLog("refuses the login");
            Thread.sleep(2500);
            assertThat(push.refused).hasValue(1);
            push.status = 200;
            Files.writeString(token, "tk_right\r\n");
            push.await("warm is raised");
            assertThat(push.taken.get(0).authorization()).isEqualTo("Bearer tk_right");
            assertThat(board.stop().err()).doesNotContain("tk_");
        }
    }

    @Test
    void peopleAreToldWhileTheJournalCannotBeWritten() throws Exception {
        Files.createDirectories(freezer.folder().resolve("c.state"));
        Files.writeString(freezer.folder().resolve("c.state/journal"), "in the way");
        freezer.configure(WARM + ntfy(""), "");
        push.open();
        try (Child board = freezer.start()) {
            freezer.set(3);
            push.await("warm is raised");
            assertThat(freezer.ask("ack").err()).contains("it is not in the journal");
            assertThat(freezer.ask("status").ok()).contains("FAILING: journal");
            Files.delete(freezer.folder().resolve("c.state/journal"));
            freezer.awaitEvent("acknowledged warm");
            assertThat(board.stop().err()).contains("cannot write to");
        }
    }

    @Test
    void theHeartbeatGoesOnWhileTheLoopTurns() throws Exception {
        freezer.configure(
                "", "heartbeat_period = '1s'\nheartbeat_url = '" + push.open().url("/ping/hush?x=1") + "'");
        try (Child board = freezer.start()) {
            Project.await("two calls", () -> push.taken.size() >= 2);
            assertThat(board.stop().err()).doesNotContain("hush");
        }
        assertThat(push.taken)
                .allMatch(call -> call.method().equals("GET") && call.path().equals("/ping/hush?x=1"));
    }

    @Test
    void theTestTriesEachInItsOwnForm() throws Exception {
        Files.writeString(freezer.folder().resolve("secret"), "päss\n");
        Files.writeString(freezer.folder().resolve("token"), "abc\n");
        Path file = freezer.configure(
                ntfy(", username = 'me', password_file = 'secret'")
                        + """
                notify.hook = { type = "webhook", url = "%1$s/hook" }
                notify.home = { type = "home-assistant", url = "%1$s/", token_file = "token", action = "notify.x" }
                """.formatted(push.open().url("")),
                "");
        assertThat(Result.of("notify", file, "--test").ok()).contains("notify phone", "notify hook", "notify home");
        assertThat(push.taken).map(PushServer.Request::path).containsExactly("/", "/hook", "/api/services/notify/x");
        assertThat(push.taken)
                .map(PushServer.Request::authorization)
                .containsExactly("Basic bWU6cMOkc3M=", null, "Bearer abc");
        assertThat(push.taken.get(0).body()).containsEntry("topic", "hush-hush");
        assertThat(push.taken.get(2).body()).containsOnlyKeys("title", "message");
        push.status = 429;
        Result refused = Result.of("notify", file, "--test");
        assertThat(refused.status()).isOne();
        assertThat(refused.out()).contains("too many requests").doesNotContain("hush");
    }

    @Test
    void aMessageMayHaveLinesAndEmoji() throws IOException {
        Result.of("check", freezer.configure(WARM.replaceFirst("'Köld.*n',", "\"a\\\\nb 👩\u200d🔬\","), ""))
                .ok();
    }

    @Test
    @Tag("slow")
    void aServerThatTricklesItsAnswerIsGivenUp() throws Exception {
        try (ServerSocket slow = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Service.startThread("slow", () -> {
                try (Socket client = slow.accept()) {
                    client.getOutputStream().write("HTTP/1.1 ".getBytes(UTF_8));
                    while (true) {
                        client.getOutputStream().write('x');
                        LockSupport.parkNanos(1_000_000_000L);
                    }
                } catch (IOException givenUp) {
                    // As it should be.
                }
            });
            Path file = freezer.configure(
                    "notify.hook = { type = 'webhook', url = 'http://127.0.0.1:" + slow.getLocalPort() + "' }", "");
            assertThat(Result.of("notify", file, "--test").out()).contains("does not answer within 30 s");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ntfy.sh/hush",
                "https://ntfy.sh/hush hush",
                "https://me:hush@ntfy.sh/a",
                "https://hush",
                "https://ntfy.sh/hush/"
            })
    void aWrongAddressIsRefusedAndNotRepeated(String url) throws IOException {
        Path file = freezer.configure("notify.phone = { type = 'ntfy', url = '" + url + "' }", "");
        assertThat(Result.of("check", file).refusal()).contains("c.toml:3").doesNotContain("hush");
    }
}
