package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The app's folder, built by its own Dockerfile on a stand-in for its base image, and run in a chroot. */
@Tag("full")
class AppTest {
    private static final Path APP = Project.ROOT.resolve("tools/target/app/limbic");

    private static List<String> storage;
    private static String container;
    private static String entryPoint;

    @TempDir
    Path folder;

    @BeforeAll
    static void build(@TempDir Path work) throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "a chroot needs root");
        storage = List.of("--storage-driver=vfs", "--root=" + work.resolve("root"), "--runroot=" + work.resolve("run"));
        String base = Files.readAllLines(APP.resolve("Dockerfile")).get(0).replace("FROM ", "");
        List<String> script = new ArrayList<>(List.of(FakeHomeAssistant.FOLDER + "/base-image", work.toString(), base));
        script.addAll(storage);
        Result.ofProcess(new ProcessBuilder(script)).ok();
        Result built = Result.ofProcess(buildah("bud", "--pull-never", "--tag=app", APP));
        assertThat(built.ok() + built.err()).doesNotContain("no archive");
        container =
                Result.ofProcess(buildah("from", "--pull-never", "app")).ok().strip();
        entryPoint = (String) Result.ofProcess(buildah("inspect", container)).json("OCIv1", "config", "Entrypoint", 0);
    }

    private static ProcessBuilder buildah(Object... words) {
        ProcessBuilder builder = new ProcessBuilder(Stream.of(Stream.of("buildah"), storage.stream(), Stream.of(words))
                .flatMap(part -> part.map(String::valueOf))
                .toList());
        builder.environment().put("BUILDAH_ISOLATION", "chroot");
        return builder;
    }

    private Child start(String... variables) throws Exception {
        List<String> words = new ArrayList<>(List.of("run"));
        for (String volume : List.of("config", "data")) {
            words.add("--volume=" + Files.createDirectories(folder.resolve(volume)) + ":/" + volume);
        }
        Stream.of(variables).forEach(variable -> words.add("--env=" + variable));
        words.addAll(List.of(container, entryPoint));
        return new Child(buildah(words.toArray()));
    }

    /** As a container's runtime does, to its first process alone. */
    private static String terminate(Child app) throws Exception {
        app.process()
                .descendants()
                .filter(process -> process.info().command().orElse("").matches(".*/(java|sh)"))
                .filter(process -> !process.parent()
                        .orElseThrow()
                        .info()
                        .command()
                        .orElse("")
                        .endsWith("/sh"))
                .forEach(ProcessHandle::destroy);
        return app.finish().err();
    }

    @Test
    void withItsDefaultsItWaitsForWhatIsMissingLearnsTheYearAndStopsInOrder() throws Exception {
        Path passwords = folder.resolve("passwords");
        Result.ofProcess(new ProcessBuilder("mosquitto_passwd", "-c", "-b", passwords.toString(), "addons", "s3cret"))
                .ok();
        int port = Project.freePort();
        String listener = "listener " + port + " 127.0.0.1\npassword_file " + passwords + "\n";
        try (FakeHomeAssistant home = new FakeHomeAssistant(folder);
                Mosquitto broker = new Mosquitto(folder, listener)) {
            String[] supervised = {"SUPERVISOR_API=" + home.url(), "SUPERVISOR_TOKEN=" + FakeHomeAssistant.TOKEN};
            home.steer("{'down': true}");
            try (Child app = start(supervised)) {
                app.awaitLog("Waiting, because Home Assistant");
                assertThat(terminate(app)).doesNotContain("running");
            }
            home.steer("{'down': false, 'starting': true, 'mqtt': {'host': '127.0.0.1', 'port': " + port
                    + ", 'ssl': false, 'username': 'addons', 'password': 's3cret'}}");
            try (Child app = start(supervised)) {
                app.awaitLog("it is still starting");
                home.steer("{'starting': false}");
                home.assertItsYearIsLearned(broker, "home");
                assertThat(Http.get(8099, "/").body()).contains("127.0.0.1 is not among clients");
                assertThat(terminate(app))
                        .contains("outputs are at their safe levels")
                        .doesNotContain(FakeHomeAssistant.TOKEN, "s3cret");
            }
            broker.await("limbic/home/availability", "offline");
            assertThat(folder.resolve("config/limbic.toml"))
                    .content()
                    .doesNotContain(FakeHomeAssistant.TOKEN, "s3cret");

            home.steer("{'token': 'the-next-token'}");
            try (Child app = start(supervised[0], "SUPERVISOR_TOKEN=the-next-token")) {
                app.awaitLog("Home Assistant: connected");
                assertThat(terminate(app)).contains("restored 2 of 2 learners from /data/state");
            }
        }
    }

    @Test
    void withoutASupervisorItRunsTheConfigurationThatItIsGiven() throws Exception {
        Files.writeString(
                Files.createDirectories(folder.resolve("config")).resolve("limbic.toml"),
                Result.of("init", "simulated").ok());
        try (Child app = start()) {
            app.awaitLog("running");
            assertThat(terminate(app)).contains("outputs are at their safe levels");
        }
        assertThat(folder.resolve("data/state")).exists();
    }
}
