package limbic.rigs;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import limbic.tools.testing.Child;
import limbic.tools.testing.Project;

/** Two pseudo-terminals joined like a null-modem cable, under names that outlast an unplug. */
final class Pty implements Closeable {
    final Path near;
    final Path far;
    private Child socat;

    Pty(Path folder) throws Exception {
        near = folder.resolve("near");
        far = folder.resolve("far");
        plugIn();
    }

    void plugIn() throws Exception {
        socat = new Child(new ProcessBuilder("socat", "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far));
        Project.await("the ptys", () -> Files.exists(near) && Files.exists(far));
    }

    void send(byte[] bytes) throws IOException {
        Files.write(far, bytes, StandardOpenOption.WRITE);
    }

    void unplug() throws IOException {
        socat.close();
        Files.deleteIfExists(near);
        Files.deleteIfExists(far);
    }

    @Override
    public void close() throws IOException {
        unplug();
    }
}
