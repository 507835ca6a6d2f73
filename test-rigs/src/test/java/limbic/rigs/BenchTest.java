package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.tools.benchmark.Lateness;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code bench} reports and what {@code check} refuses. No time is compared with anything. */
@Tag("full")
class BenchTest {
    private static final long MILLI = Durations.NANOS_PER_MILLI;

    @TempDir
    Path folder;

    @Test
    void benchTimesAConfigurationsForecastsWithoutItsDevicesOrItsState() throws Exception {
        Path file = Files.writeString(
                folder.resolve("home.toml"), Result.of("init", "home").ok());
        Result result = Result.of("bench", file, "--for", "100ms", "--json");
        assertThat(result.json("steps", 5, "work")).isEqualTo("Forecast load");
        assertThat(result.number("steps", 5, "microseconds")).isPositive();
        assertThat(result.number("jitter", "p999_microseconds"))
                .isBetween(
                        result.number("jitter", "median_microseconds"), result.number("jitter", "worst_microseconds"));
        assertThat(result.number("empty_loop_jitter", "rate_hz")).isEqualTo(result.number("jitter", "rate_hz"));
        assertThat(folder.resolve("home.state")).doesNotExist();
        assertThat(Result.of("bench", "--for", "100ms").ok())
                .contains("Whole cycle", "Empty loop", "Highest sustainable");
        assertThat(Result.of("bench", "--for", "1h").refusal()).contains("from 100ms to 10m");
    }

    @Test
    void aStallCountsForEveryCycleThatItSkipsAndTheWarmUpForNone() {
        Lateness lateness = new Lateness(1, 2, 10);
        LongStream.of(900_000, 800_000, 10, 20, 3 * MILLI + 50, 30, 40, 60, 70, 9 * MILLI)
                .forEach(lateness);
        assertThat(lateness.missed()).isEqualTo(0.3);
        assertThat(lateness.nanosAt(0.5)).isEqualTo(50);
        assertThat(lateness.nanosAt(0.9)).isEqualTo(2 * MILLI + 50);
        assertThat(lateness.nanosAt(1)).isEqualTo(3 * MILLI + 50);
    }

    @Test
    void theLargestForecastThatCheckAcceptsStartsAgainFromItsStateAndTheNextIsRefused() throws Exception {
        int fits = 1;
        int tooLong = 1000;
        while (tooLong - fits > 15) {
            int horizon = (fits + tooLong) / 2;
            Result check = inSmallHeap("check", horizon);
            if (check.status() == 0) {
                fits = horizon;
            } else {
                // At the very limit the collector decides, so a second try may fit.
                assertThat(check.refusal()).contains("do not fit in the heap of 3");
                tooLong = horizon;
            }
        }
        assertThat(tooLong).isLessThan(1000);
        inSmallHeap("run", fits, "--for", "100ms").ok();
        assertThat(inSmallHeap("run", fits, "--for", "100ms").err()).contains("restored 1 of 1", "safe levels");
    }

    private Result inSmallHeap(String verb, int horizon, String... flags) throws Exception {
        Path file = Files.writeString(folder.resolve("c.toml"), """
                board = { hardware = "simulated", socket = "control" }
                device.adc.type = "ads1115"
                sensor.power = { device = "adc", channel = 0, simulate = 1 }
                forecast.load = { target = "power", horizon = %s, model = "amhnfs", settings = { memberships = 6 } }
                """.formatted(horizon));
        ProcessBuilder builder = Project.launcher(
                Stream.concat(Stream.of(verb, file), Stream.of(flags)).toArray());
        builder.environment().put("LIMBIC_JAVA_OPTIONS", "-Xmx32m");
        return Result.ofProcess(builder);
    }
}
