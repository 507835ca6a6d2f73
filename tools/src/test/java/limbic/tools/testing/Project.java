package limbic.tools.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Where the tests find the checkout and the public data. */
public final class Project {
    public static final Path ROOT = Path.of(System.getProperty("limbic.root"));

    public static final Path DATA =
            ROOT.resolve(Objects.requireNonNullElse(System.getenv("LIMBIC_DATA"), "../shared/data"));

    private Project() {}

    /** Skips the test if the data are absent, or fails it under CI. */
    public static Path data(String name) {

        String message = "no data at " + DATA + ": set LIMBIC_DATA";
        if ("true".equals(System.getenv("CI"))) {
            assertThat(DATA).as(message).isDirectory();
        }
        Assumptions.assumeTrue(Files.isDirectory(DATA), message);
        return DATA.resolve(name);
    }

    /** The built command, as a user starts it. */
    public static ProcessBuilder launcher(Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(ROOT.resolve("tools/src/main/sh/limbic")), Stream.of(arguments))
                        .map(String::valueOf)
                        .toList());
        builder.environment()
                .put("LIMBIC_JAR", ROOT.resolve("tools/target/limbic.jar").toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    /** A new JVM on the tests' class path. */
    public static ProcessBuilder jvm(List<String> flags, Class<?> main, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-XX:+UseSerialGC"));
        command.add("-Dlimbic.root=" + ROOT);
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    public static int freePort() throws IOException {
        try (java.net.ServerSocket socket =
                new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Waits for something that another thread or process is to do. The deadline only ends a hang: it times nothing. */
    public static void await(String what, Callable<Boolean> done) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!done.call()) {
            assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
            Thread.sleep(20);
        }
    }
}
