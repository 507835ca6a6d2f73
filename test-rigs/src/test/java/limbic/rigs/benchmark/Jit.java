package limbic.rigs.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** The compiler that the launcher chooses for a board of so many bits. */
enum Jit {
    C2(64),
    C1(32);

    interface Measurement<T> {
        T under(Jit jit) throws Exception;
    }

    private final int bits;

    Jit(int bits) {
        this.bits = bits;
    }

    static <T> Map<Jit, T> each(Measurement<T> measurement) throws Exception {
        Map<Jit, T> results = new EnumMap<>(Jit.class);
        for (Jit jit : values()) {
            results.put(jit, measurement.under(jit));
        }
        return results;
    }

    /** The launcher, which is told that the board has so many bits. */
    ProcessBuilder launcher(Object... arguments) throws IOException {
        ProcessBuilder builder = Project.launcher(arguments);
        builder.environment().put("PATH", standIn("getconf", "echo " + bits) + ":" + System.getenv("PATH"));
        return builder;
    }

    /** What the launcher gives the JVM for {@code run}, but for Limbic's own classes and their archive. */
    List<String> flags() throws Exception {
        return asked("printf '%s\\n' \"$@\"").stream()
                .takeWhile(word -> !word.equals("-cp"))
                .filter(word -> !word.startsWith("-XX:SharedArchiveFile"))
                .toList();
    }

    /** A program of the tests, with the launcher's flags and environment. */
    ProcessBuilder jvm(List<String> moreFlags, Class<?> main, Object... arguments) throws Exception {
        ProcessBuilder builder =
                Project.jvm(Stream.concat(flags().stream(), moreFlags.stream()).toList(), main, arguments);
        for (String variable : asked("env | grep ^MALLOC_")) {
            builder.environment().put(variable.split("=")[0], variable.split("=")[1]);
        }
        return builder;
    }

    private synchronized List<String> asked(String script) throws Exception {
        ProcessBuilder builder = launcher("run");
        builder.environment()
                .put("JAVA_HOME", standIn("java", script).getParent().toString());
        return Result.ofProcess(builder).ok().lines().toList();
    }

    /** Returns the folder that holds it. */
    private synchronized Path standIn(String program, String script) throws IOException {
        Path bin = Project.ROOT.resolve(
                "test-rigs/target/bench/stand-in-" + Integer.toHexString(script.hashCode()) + "/bin");
        if (!Files.exists(bin.resolve(program))) {
            Files.writeString(Files.createDirectories(bin).resolve(program), "#!/bin/sh\n" + script + "\n")
                    .toFile()
                    .setExecutable(true);
        }
        return bin;
    }
}
