package limbic.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.World;

/** Configurations from users' files, and the ones that ship with the program. */
final class Configs {
    static final List<String> STARTERS = List.of("home", "plant", "simulated");

    private Configs() {}

    static Config read(Path file) {
        return ConfigReader.read(TomlFile.read(file), World.signalNames());
    }

    static String bundled(String name) throws IOException {
        try (InputStream in = requireNonNull(Configs.class.getResourceAsStream(name + ".toml"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
