package limbic.rigs;

import static limbic.rigs.Http.login;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import limbic.firmware.text.Json;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process, with a real browser and a real Prometheus. Its sensor is a file. */
@Tag("full")
class WebTest {
    private static final String NAME = "<b id=forged>\"tank\\ é";

    private static final String HOME_KEY = """
            (plot => {
              plot.dispatchEvent(new KeyboardEvent('keydown', { key: 'Home' }));
              return plot.tabIndex === 0 && plot.querySelector('.u-legend').innerText;
            })(document.querySelector('.uplot'))""";

    @TempDir
    Path folder;

    private final int port;

    WebTest() throws IOException {
        port = Project.freePort();
    }

    private ProcessBuilder board(int ownPort, String keys) throws IOException {
        setLevel(ownPort, "20");
        return Project.launcher(
                "run",
                Files.writeString(folder.resolve(ownPort + ".toml"), """
                board = { sample_period = "20ms", zone = "UTC", socket = "%1$d/control" }
                device.card = { type = "files", poll_period = "50ms" }
                sensor.'%2$s' = { device = "card", path = "%3$s/%1$d.level", unit = "</script>" }
                forecast.level = { target = '%2$s', step = "200ms", horizon = 10 }
                alarm.high = { type = "limit", sensor = '%2$s', above = 50 }
                alarm.cap = { type = "demand", sensor = '%2$s', above = 900 }
                [web]
                listen = "127.0.0.1:%1$d"
                """.formatted(ownPort, NAME, folder) + keys));
    }

    private Child start(int ownPort, String keys) throws Exception {
        Child child = new Child(board(ownPort, keys));
        child.awaitLog("running");
        Project.await("the page", () -> !Http.poll(ownPort, "/").isEmpty());
        return child;
    }

    private void setLevel(int ownPort, String level) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("new"), level),
                folder.resolve(ownPort + ".level"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void aPhoneSeesAReadingChangeAnAlarmAppearAndTheBoardGo() throws Exception {
        String address = "http://127.0.0.1:" + port + "/";
        try (Browser browser = new Browser(Files.createDirectory(folder.resolve("profile")));
                Child board = start(port, "")) {
            browser.connect();
            browser.open(URI.create(address), 360);
            browser.awaitText("20 </script>");
            browser.awaitText("No alarm is raised");
            setLevel(port, "70");
            browser.awaitText("Alarm high is raised.");
            browser.awaitText("alarm high raised: " + NAME + " is 70 </script>");
            browser.awaitText("measured");
            browser.awaitText("Limbic started");
            browser.paint();
            assertThat(browser.evaluate(ReportPagesTest.BLANK_PLOTS)).isEqualTo(List.of());
            assertThat(browser.evaluate(HOME_KEY).toString()).containsPattern("measured\\s*[27]0 </script>");
            assertThat(browser.evaluate("document.querySelector('#forged')")).isNull();
            assertThat((Integer) browser.evaluate("document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(360);
            browser.preferDark();
            assertThat(browser.evaluate("getComputedStyle(document.body).color"))
                    .isEqualTo("rgb(228, 231, 235)");
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).contains(address + "live.json").allMatch(url -> url.startsWith(address));

            board.stop();
            browser.awaitText("The board does not answer. What follows is from");
            Path log = Files.writeString(folder.resolve("log"), "limbic: c.toml:3: unknown key <i>\n");
            try (Child standIn = new Child(Project.launcher("show-failure", log, "127.0.0.1:" + port))) {
                browser.awaitText("c.toml:3: unknown key <i>");
                assertThat(Http.get(port, "/metrics").status()).isEqualTo(503);
                try (Child again = new Child(board(port, ""))) {
                    again.awaitLog("the page cannot be served");
                    standIn.stop();
                    browser.awaitText("No alarm is raised");
                }
            }
        }
    }

    @Test
    void itAsksForItsOwnNameAndItsPassword() throws Exception {
        Files.writeString(folder.resolve("secret"), "\uFEFFpä:ss\r\n", StandardCharsets.UTF_16LE);
        try (Child board = start(port, "password_file = 'secret'\nhosts = ['Board.example.org']")) {
            for (String path : List.of("/", "/live.json", "/status.json", "/metrics", "/other")) {
                assertThat(Http.get(port, path).status()).isEqualTo(401);
                assertThat(Http.get(port, path, login("pä:s")).status()).isEqualTo(401);
            }
            String login = login("pä:ss");
            for (String host : List.of("localhost", "[::1]:80", "board.example.org.:8080")) {
                assertThat(Http.send(port, "GET /", host, login).status())
                        .as(host)
                        .isEqualTo(200);
            }
            for (String host : List.of("example.org", "127.0.0.1.example.org", "")) {
                assertThat(Http.send(port, "GET /", host, login).status())
                        .as(host)
                        .isEqualTo(403);
            }
            assertThat(Http.send(port, "POST /", "localhost", login).status()).isEqualTo(405);
            assertThat(Http.get(port, "/../etc/passwd", login).status()).isEqualTo(404);
            Map<String, Object> served =
                    Json.readObject(Http.get(port, "/status.json", login).body());
            Map<String, Object> printed =
                    Json.readObject(Result.of("status", "--json", "--socket", folder.resolve(port + "/control"))
                            .ok());
            assertThat(served.keySet()).containsExactlyElementsOf(printed.keySet());
            assertThat(served).containsEntry("sensors", printed.get("sensors"));
            assertThat(board.stop().err()).doesNotContain("pä:ss");
        }
    }

    @Test
    void withAnEmptyPasswordFileItStaysClosedAndAlarmsWork() throws Exception {
        Files.writeString(folder.resolve("secret"), "\n");
        try (Child board = new Child(board(port, "password_file = 'secret'"))) {
            board.awaitLog("holds no password");
            setLevel(port, "70");
            board.awaitLog("alarm high raised");
            assertThat(Http.poll(port, "/")).isEmpty();
        }
        assertThat(Result.of("check", folder.resolve(port + ".toml")).err()).contains("the page will stay closed");
    }

    @Test
    void anAlarmThatCannotTellOrOnlyCountsItsDelayIsNotCalledNormal() throws Exception {
        String alarm = "[alarm.slow]\ntype = 'limit'\nsensor = '" + NAME + "'\nabove = 8\non_delay = '1h'";
        try (Child board = start(port, alarm)) {
            Project.await("the delay", () -> Http.poll(port, "/live.json").contains("will be raised if this goes on"));
            Files.delete(folder.resolve(port + ".level"));
            board.awaitLog("bus error");
            Project.await(
                    "blindness", () -> Http.poll(port, "/metrics").contains("limbic_alarm_blind{alarm=\"slow\"} 1"));
            assertThat(Http.poll(port, "/live.json"))
                    .contains("\"cannot tell\"", "Device errors")
                    .doesNotContain("\"normal\"");
        }
    }

    @Test
    void aCrowdKeepsNobodyOutAndBringsOnNoFullCollectionAndTheLoopAllocatesNothing() throws Exception {
        ProcessBuilder builder = board(port, "");
        builder.environment().put("LIMBIC_JAVA_OPTIONS", "-XX:-DoEscapeAnalysis -Xlog:gc");
        try (Child board = new Child(builder)) {
            Project.await("the page", () -> !Http.poll(port, "/").isEmpty());
            int startUp = board.out().length();
            try (Crowd crowd = new Crowd(port)) {
                crowd.awaitStalledDropped();
                assertThat(crowd.answers()).isGreaterThan(50);
                assertThat(crowd.failures()).isZero();
            }
            assertThat(board.out().substring(startUp)).contains("Pause Young").doesNotContain("Pause Full");
            String status = Http.get(port, "/status.json").body();
            assertThat((Integer) Result.at(status, "forecasts", 0, "steps")).isGreaterThan(10);
            assertThat(((Number) Result.at(status, "loop_allocated_bytes")).doubleValue())
                    .isLessThan(AllocationTest.LINKING_BYTES);
            assertThat(board.stop().err()).doesNotContain("failed");
        }
    }

    /** The manual's recipe, with its times cut short. */
    @Test
    void prometheusScrapesThreeBoardsAndSaysWhichStoppedAndWhichSensorFailed() throws Exception {
        int[] ports = {port, Project.freePort(), Project.freePort(), Project.freePort()};
        String[] blocks = Files.readString(Project.ROOT.resolve("docs/web.md")).split("```yaml\n");
        String targets = "['127.0.0.1:%d', '127.0.0.1:%d', '127.0.0.1:%d']".formatted(ports[0], ports[1], ports[2]);
        Files.writeString(folder.resolve("web-password"), "s3cret\n");
        String locked = "password_file = 'web-password'";
        Files.writeString(
                folder.resolve("p.yml"),
                "global: { scrape_interval: 1s, evaluation_interval: 1s }\n"
                        + blocks[1].split("```")[0].replaceFirst("targets: .*", "targets: " + targets));
        Files.writeString(
                folder.resolve("limbic-rules.yml"), blocks[2].split("```")[0].replaceAll("for: \\w+", "for: 1s"));
        try (Child prometheus = new Child(new ProcessBuilder(
                                "prometheus", "--config.file=p.yml", "--web.listen-address=127.0.0.1:" + ports[3])
                        .directory(folder.toFile()));
                Child first = start(ports[0], locked);
                Child second = start(ports[1], locked);
                Child third = start(ports[2], locked)) {
            Path metrics = Files.writeString(
                    folder.resolve("metrics"),
                    Http.get(port, "/metrics", login("s3cret")).body());
            Result.ofProcess(new ProcessBuilder("promtool", "check", "metrics").redirectInput(metrics.toFile()))
                    .ok();
            Project.await(
                    "three readings of 20",
                    () -> ask(ports[3], "query?query=sum(limbic_sensor_value)").contains(",\"60\"]"));
            Project.await("no alerts", () -> ask(ports[3], "alerts").contains("\"alerts\":[]"));
            second.stop();
            Files.delete(folder.resolve(ports[2] + ".level"));
            Project.await("two alerts", () -> ask(ports[3], "alerts").split("\"firing\"").length == 3);
            assertThat((List<?>) Result.at(ask(ports[3], "alerts"), "data", "alerts"))
                    .map(alert -> Result.at(Json.write(alert), "annotations", "summary"))
                    .containsExactlyInAnyOrder(
                            "127.0.0.1:" + ports[1] + " does not answer",
                            NAME + " on 127.0.0.1:" + ports[2] + " has failed");
            Stream.of(prometheus, first, third)
                    .forEach(child -> assertThat(child.process().isAlive()).isTrue());
        }
    }

    private static String ask(int prometheusPort, String question) {
        return Http.poll(prometheusPort, "/api/v1/" + question);
    }

    @Test
    void theDemoServesItsMadeUpHouseToAnyoneWithEachStepBesideItsForecast() throws Exception {
        try (Child demo = new Child(Project.launcher("demo", "--serve", "0.0.0.0:" + port))) {
            Project.await("the six weeks", () -> demo.out().contains("Ctrl-C"));
            String status = Http.get(port, "/status.json").body();
            String view = Http.get(port, "/live.json").body();
            assertThat(view)
                    .contains(
                            "GPIO 27",
                            "Peak guard",
                            "learned;",
                            "min left, with room for",
                            "kWh so far",
                            "the rest of today",
                            "charger was cut");
            int last = ((List<?>) Result.at(view, "sections")).size() - 1;
            Object[] forecast = {"sections", last, "plots", 0, "series", 1, "y", 96};
            assertThat(Result.at(view, forecast)).isEqualTo(Result.at(status, "forecasts", 0, "expected", 0));
            assertThat((List<?>) Result.at(view, "sections", last, "plots", 0, "series", 0, "y"))
                    .hasSize(96 + 96)
                    .filteredOn(Objects::nonNull)
                    .hasSize(96);
            assertThat(Result.of("demo", "--serve", "127.0.0.1:" + port).refusal())
                    .contains("in use");
        }
    }
}
