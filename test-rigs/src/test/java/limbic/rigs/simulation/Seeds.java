package limbic.rigs.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;

/** Runs the seeds from a first up to a last on every core. It prints each failure, and exits with 1 if there is any. */
public final class Seeds {
    private Seeds() {}

    public static void main(String[] arguments) {
        long first = Long.parseLong(arguments[0]);
        long last = Long.parseLong(arguments[1]);
        Path folder = Path.of(arguments[2]);
        long failed = LongStream.rangeClosed(first, last)
                .parallel()
                .filter(seed -> fails(seed, folder))
                .count();
        System.out.println(last - first + 1 - failed + " seeds passed, " + failed + " failed");
        System.exit(failed == 0 ? 0 : 1);
    }

    private static boolean fails(long seed, Path folder) {
        Path own = folder.resolve("seed-" + seed);
        try {
            Optional<String> failure = Simulation.run(seed, own);
            failure.ifPresent(System.out::println);
            return failure.isPresent();
        } catch (IOException | RuntimeException e) {
            System.out.println("seed " + seed + ": " + e + "\n    ./limbic rig " + own.resolve("scenario.toml"));
            return true;
        }
    }
}
