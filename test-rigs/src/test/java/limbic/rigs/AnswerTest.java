package limbic.rigs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From an alarm to the person who answers it, with the real process, a real browser and a push server on loopback. */
@Tag("full")
class AnswerTest {
    private final int port = Project.freePort();
    private Freezer freezer;
    private Browser browser;

    AnswerTest() throws IOException {}

    @BeforeEach
    void openBrowser(@TempDir Path folder) throws Exception {
        freezer = new Freezer(folder);
        Files.writeString(folder.resolve("secret"), "s3cret");
        browser = new Browser(Files.createDirectory(folder.resolve("profile")));
        browser.connect();
    }

    @AfterEach
    void closeBrowser() throws IOException {
        browser.close();
    }

    private String web() {
        return "web = { listen = '127.0.0.1:" + port + "', password_file = 'secret' }\n";
    }

    private void open() throws Exception {
        Project.await("the page", () -> !Http.poll(port, "/").isEmpty());
        browser.open(URI.create("http://kim:s3cret@127.0.0.1:" + port + "/"), 360);
    }

    /** The simulated board has a pin. Its sensor reads what the configuration says. */
    private void simulate(double degrees, PushServer push) throws IOException {
        Files.writeString(freezer.file(), web() + """
                board = { hardware = "simulated", sample_period = "50ms", zone = "UTC", socket = "control/socket" }
                device.adc.type = "ads1115"
                sensor.freezer = { device = "adc", channel = 0, scale = 10, offset = -30, simulate = %s, unit = "°C" }
                output.horn.pin = 17
                alarm.cold = { type = "limit", sensor = "freezer", below = -28 }
                alarm.warm = { type = "limit", sensor = "freezer", above = -15, latch = true, output = "horn" }
                notify.phone = { type = "ntfy", url = "%s", cleared = false }
                """.formatted(degrees, push.url("/topic")));
    }

    @Test
    void anAlarmInAnOutageArrivesOnceAfterARestartAndIsAcknowledgedFromThePage() throws Exception {
        try (PushServer push = new PushServer()) {
            simulate(-9.5, push);
            try (Child killed = freezer.start()) {
                killed.awaitLog("its messages wait");
                freezer.awaitEvent("horn on");
                Project.await(
                        "the samples",
                        () -> Result.of("history", freezer.file(), "--alarm", "warm")
                                .ok()
                                .contains("-9.5"));
                Project.await("the latch", () -> Files.exists(freezer.folder().resolve("c.state/alarms")));
                freezer.ask("ack", "cold").ok();
            }
            simulate(-20, push);
            push.open();
            try (Child board = freezer.start()) {
                push.await("freezer is -9.5 °C");
                open();
                browser.awaitText("over, but on until acknowledged");
                assertThat(browser.evaluate("document.querySelector('.row').innerText")
                                .toString())
                        .startsWith("warm")
                        .containsPattern("Raised 20[-: \\d]+: freezer is -9.5 °C");
                browser.awaitText("GPIO 17 is high");
                browser.press("Show what happened");
                browser.awaitText("freezer, every reading");
                browser.press("Acknowledge");
                browser.awaitText("GPIO 17 is low");
                browser.awaitText("killed or had crashed");
                assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("401"));
                assertThat((Integer) browser.evaluate("document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(360);
                assertThat(((Number) freezer.ask("status", "--json").json("loop_allocated_bytes")).doubleValue())
                        .isLessThan(AllocationTest.LINKING_BYTES);
                assertThat(board.err()).doesNotContain("s3cret");
            }
            assertThat(freezer.events())
                    .containsSubsequence(
                            "warm raised: freezer is -9.5",
                            "horn on (GPIO 17): warm is raised",
                            "changed sensor.freezer.simulate from -9.5 to -20",
                            "'kim' on the page from 127.0.0.1 acknowledged warm")
                    .containsOnlyOnce("warm raised");
            assertThat(push.taken).hasSize(1);
        }
    }

    @Test
    void aSecondTapGivesNoCommandAndAnOpenAlarmShowsWhatHasComeSince() throws Exception {
        freezer.set(-14);
        freezer.configure(web() + "alarm.warm = { type = 'limit', sensor = 'freezer', above = -15 }", "");
        try (Child board = freezer.start()) {
            open();
            browser.awaitText("Now freezer is -14");
            // Taps the first button as soon as it is another.
            browser.evaluate("""
                    new MutationObserver((changes, observer) => {
                      if (document.querySelector('.action').textContent !== 'Acknowledge') {
                        observer.disconnect();
                        document.querySelector('.action').click();
                      }
                    }).observe(sections, { childList: true, subtree: true })""");
            browser.press("Acknowledge");
            freezer.set(-2);
            browser.awaitText("Now freezer is -2");
            browser.press("Show what happened");
            browser.awaitText("freezer was from -14 to -2 °C");
            assertThat(board.stop().err()).contains("acknowledged warm").doesNotContain("shelved");
        }
    }

    @Test
    void aRequestFromAnotherOriginIsRefused() throws Exception {
        freezer.set(3);
        freezer.configure(web() + "alarm.warm = { type = 'limit', sensor = 'freezer', above = -15 }", "");
        try (Child board = freezer.start();
                PushServer stranger = new PushServer().open()) {
            open();
            browser.awaitText("Acknowledge");
            browser.open(URI.create(stranger.url("/page")), 360);
            for (String mode : List.of("no-cors", "cors")) {
                browser.evaluate("""
                        fetch('http://127.0.0.1:%d/command', { method: 'POST', mode: '%s', credentials: 'include',
                          headers: { 'Content-Type': 'application/json' }, body: '{"command":"ack"}' })
                          .then(() => 1, () => 0)
                        """.formatted(port, mode));
            }
            assertThat(Http.send(
                                    port,
                                    "POST /command",
                                    "localhost",
                                    Http.login("s3cret"),
                                    "Origin: " + stranger.url(""))
                            .body())
                    .contains("another site");
            assertThat(freezer.ask("status", "--json").json("alarms", 0, "state"))
                    .isEqualTo("unacknowledged");
            assertThat(board.stop().err()).doesNotContain(" acknowledged");
        }
    }

    @Test
    void aSensorThatHasNeverSpokenIsNoGoodNews() throws Exception {
        freezer.set(-20);
        freezer.configure(web() + """
                device.usb = { type = "lines", port = "%s/near" }
                sensor.room = { device = "usb", field = "temp", stale_after = "1h" }
                """.formatted(freezer.folder()), "");
        try (Pty cable = new Pty(freezer.folder());
                Child board = freezer.start()) {
            open();
            browser.awaitText("No reading has come yet from room, so");
            Files.writeString(cable.far, "\ntemp:21\n");
            browser.awaitText("No alarm is raised");
            assertThat(board.process().isAlive()).isTrue();
        }
    }

    @Test
    void theBannerKnowsOnlyWhatItHasHeardAndTheReaderKeepsTheirPlace() throws Exception {
        String alarms = IntStream.range(0, 30)
                .mapToObj(a -> "alarm.a" + a + " = { type = 'limit', sensor = 'freezer', above = " + a + " }\n")
                .collect(joining());
        freezer.configure(web() + alarms, "");
        freezer.set(-20);
        try (Child board = freezer.start()) {
            open();
            freezer.set(29.5);
            browser.awaitText("And 27 more.");
            browser.press("Earlier events");
            browser.awaitText("Limbic started");
            String top = "Math.round([...document.querySelectorAll('#past .row')].at(-12).getBoundingClientRect().top)";
            browser.evaluate(
                    "[...document.querySelectorAll('#past .row')].at(-12).scrollIntoView({ block: 'center' })");
            int before = (Integer) browser.evaluate(top);
            freezer.set(25.5);
            browser.awaitText("a29 cleared");
            assertThat((Integer) browser.evaluate(top)).isCloseTo(before, within(2));

            freezer.set(-20);
            browser.awaitText("No alarm is raised");
            // A board that has lost power neither answers nor refuses.
            Result.ofProcess(new ProcessBuilder(
                            "kill", "-STOP", "" + board.process().pid()))
                    .ok();
            String comingBack = "(() => { const now = Date.now; Date.now = () => now() + 60000;"
                    + " document.dispatchEvent(new Event('visibilitychange')); return verdict.textContent; })()";
            assertThat(browser.evaluate(comingBack).toString()).startsWith("Asking the board");
        }
        Files.writeString(freezer.folder().resolve("secret"), "another");
        try (Child board = freezer.start()) {
            browser.awaitText("The password was refused.");
            assertThat(board.process().isAlive()).isTrue();
        }
    }
}
