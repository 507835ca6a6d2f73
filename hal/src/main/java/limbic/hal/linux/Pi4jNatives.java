package limbic.hal.linux;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import limbic.hal.HardwareException;

/**
 * Loads Pi4J's native libraries. It unpacks them itself only on a board whose name it knows, but takes them from a
 * given folder on any. The package installs one, and elsewhere this makes one for a moment.
 */
final class Pi4jNatives {
    private static final String FOLDER_PROPERTY = "pi4j.library.path";
    private static final List<String> LIBRARIES =
            List.of("pi4j-gpiod/libgpiod.so", "pi4j-gpiod/libpi4j-gpiod.so", "pi4j-linuxfs/libpi4j-linuxfs.so");
    private static final List<String> USERS =
            List.of("com.pi4j.library.gpiod.internal.GpioD", "com.pi4j.library.linuxfs.LinuxFile");

    private static boolean loaded;

    private Pi4jNatives() {}

    static synchronized void load() throws HardwareException {
        if (loaded) {
            return;
        }
        try {
            if (System.getProperty(FOLDER_PROPERTY) == null) {
                loadFromTheJars();
            } else {
                initialiseUsers();
            }
            loaded = true;
        } catch (IOException | ClassNotFoundException | LinkageError e) {
            throw new HardwareException(
                    "Pi4J's native libraries do not load on this " + System.getProperty("os.arch")
                            + " machine: they need arm64 or ARMv7, and a temporary folder that allows execution",
                    e);
        }
    }

    private static void loadFromTheJars() throws IOException, ClassNotFoundException {
        String architecture = System.getProperty("os.arch", "").replaceAll("^arm$", "armhf");
        Path folder = Files.createTempDirectory("limbic-pi4j");
        try {
            for (String library : LIBRARIES) {
                try (InputStream in = Pi4jNatives.class.getResourceAsStream("/lib/" + architecture + "/" + library)) {
                    if (in == null) {
                        throw new IOException("there is no " + library + " for " + architecture);
                    }
                    Files.copy(in, folder.resolve(Path.of(library).getFileName()));
                }
            }
            System.setProperty(FOLDER_PROPERTY, folder.toString());
            initialiseUsers();
        } finally {
            for (String library : LIBRARIES) {
                Files.deleteIfExists(folder.resolve(Path.of(library).getFileName()));
            }
            Files.delete(folder);
        }
    }

    private static void initialiseUsers() throws ClassNotFoundException {
        for (String user : USERS) {
            Class.forName(user);
        }
    }
}
