package limbic.rigs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** The real process, with a sensor that is a file. */
record Freezer(Path folder) {
    private static final String CONFIG = """
            device.card = { type = "files", poll_period = "50ms" }
            sensor.freezer = { device = "card", path = "%s/degrees", unit = "°C" }
            %s
            [board]
            sample_period = "50ms"
            zone = "UTC"
            clock = "trusted"
            socket = "control/socket"
            %s
            """;

    Path configure(String tables, String boardKeys) throws IOException {
        return Files.writeString(file(), CONFIG.formatted(folder, tables, boardKeys));
    }

    Path file() {
        return folder.resolve("c.toml");
    }

    Child start() throws Exception {
        Child child = new Child(Project.launcher("run", file()));
        child.awaitLog("running");
        return child;
    }

    void set(double degrees) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("new"), "" + degrees),
                folder.resolve("degrees"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    Result ask(Object... words) {
        return Result.of(Stream.concat(Stream.of(words), Stream.of("--socket", folder.resolve("control/socket")))
                .toArray());
    }

    String events() {
        return Result.of("events", file()).ok();
    }

    void awaitEvent(String text) throws Exception {
        Project.await(text, () -> events().contains(text));
    }
}
