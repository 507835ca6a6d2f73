package limbic.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.link.feed.Feeds;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.HardwareException;
import limbic.tools.rig.MemoryDisk;
import limbic.tools.testing.Project;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's recipes for prices and weather, against a mock on loopback that answers as each service does. */
class FeedsTest {
    private static final long NOON = SteppedRig.MONDAY_MILLIS + 12 * Durations.HOUR;
    private static final String ENERGY_CHARTS = """
            {"license_info": "CC BY 4.0", "unix_seconds": [%d, %d], "price": [80.5, -3], "unit": "EUR / MWh"}
            """.formatted(NOON / 1000, NOON / 1000 + 900);

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<String> log = new ArrayList<>();
    private final MemoryDisk disk = new MemoryDisk();
    private volatile String answer = ENERGY_CHARTS;
    private volatile int status = 200;
    private SteppedRig rig;
    private Feeds feeds;

    FeedsTest() throws IOException {
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().toString());
            exchange.getResponseHeaders().set("Retry-After", status == 429 ? "7200" : "0");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static String recipe(String name) throws IOException {
        String manual = Files.readString(Project.ROOT.resolve("docs/prices.md"));
        return manual.substring(manual.indexOf("[known." + name + "]")).split("```|\n\n")[0] + "\n";
    }

    private void start(String toml) throws HardwareException {
        rig = new SteppedRig(SteppedRig.ONE_SENSOR
                + toml.replaceAll(
                        "https://[\\w.-]+",
                        "http://127.0.0.1:" + server.getAddress().getPort()));
        feeds = new Feeds(rig.firmware, disk, new ThrottledLog(rig.clock, log::add));
    }

    /** Glances every 20 s, as the service does. */
    private void pass(long fromMillis, long millis) {
        for (long passed = 0; passed < millis; passed += 20_000) {
            feeds.fetchWhatIsDue(fromMillis + passed);
            rig.clock.sleepUntil(rig.clock.nanos() + 20_000 * Durations.NANOS_PER_MILLI);
        }
    }

    private List<Double> prices(String name, long... minutes) {
        return LongStream.of(minutes)
                .mapToObj(minute -> rig.firmware.pipeline().series(name).flatAt(NOON + minute * Durations.MINUTE))
                .toList();
    }

    @Test
    void energyChartsGivesQuarterHoursThatHoldFlatAndAreKeptOverARestart() throws Exception {
        start(recipe("spot"));
        pass(NOON, 1);
        start(recipe("spot"));
        pass(NOON, 59 * Durations.MINUTE);
        assertThat(requests).containsExactly("/price?bzn=DE-LU&start=2026-01-05&end=2026-01-07");
        assertThat(prices("spot", -1, 0, 14, 15, 29, 30))
                .containsExactly(Double.NaN, 80.5, 80.5, -3.0, -3.0, Double.NaN);
    }

    @Test
    void aHoleInARegularListHasNoPriceAndAListThatIsOverIsNamed() throws Exception {
        long first = NOON / 1000;
        answer = "{\"unix_seconds\": %s, \"price\": [1, 2, 3, 4]}"
                .formatted(List.of(first, first + 900, first + 7200, first + 8100));
        start(recipe("spot"));
        pass(NOON, 1);
        assertThat(prices("spot", 29, 30, 119, 120)).containsExactly(2.0, Double.NaN, Double.NaN, 3.0);
        pass(NOON + Durations.DAY, Durations.MINUTE);
        assertThat(log).singleElement().asString().contains("has no value for the present");
    }

    @Test
    void awattarGivesHoursAndAMissingOneIsNotFilledIn() throws Exception {
        String entry = "{\"start_timestamp\": %d, \"end_timestamp\": %d, \"marketprice\": %d, \"unit\": \"Eur/MWh\"}";
        answer = "{\"object\": \"list\", \"data\": [" + entry.formatted(NOON, NOON + Durations.HOUR, 70) + ", "
                + entry.formatted(NOON + 2 * Durations.HOUR, NOON + 3 * Durations.HOUR, 90) + "]}";
        start(recipe("awattar"));
        pass(NOON, 1);
        assertThat(requests).containsExactly("/v1/marketdata?start=1767571200000&end=1767744000000");
        assertThat(prices("awattar", 59, 60, 120, 179, 180)).containsExactly(70.0, Double.NaN, 90.0, 90.0, Double.NaN);
    }

    @Test
    void openMeteosRadiationBelongsToTheHourBeforeAndTwoSignalsShareARequest() throws Exception {
        answer = """
                {"utc_offset_seconds": 0,
                 "hourly": {"time": [%d, %d], "global_tilted_irradiance": [300, 500], "other": [1, 2]}}
                """.formatted(NOON / 1000, NOON / 1000 + 3600);
        start(recipe("sun")
                + recipe("sun").replace("known.sun", "known.other").replaceFirst("field = .*", "field = 'other'"));
        pass(NOON, 10 * Durations.MINUTE);
        assertThat(requests).hasSize(1);
        assertThat(rig.firmware.pipeline().series("sun").at(NOON + 30 * Durations.MINUTE))
                .isEqualTo(500);
        assertThat(rig.firmware.pipeline().series("other").at(NOON + 30 * Durations.MINUTE))
                .isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource({
        "500, {}, 96, answers 500",
        "429, {}, 12, too many",
        "200, <html>, 96, JSON",
        "200, {}, 96, no times with values"
    })
    void aFailureLosesNoPriceIsNamedAndKeepsToTheLimits(int code, String body, int mostADay, String cause)
            throws Exception {
        start(recipe("spot"));
        pass(NOON, 1);
        status = code;
        answer = body;
        pass(NOON + Durations.HOUR, Durations.DAY);
        assertThat(requests.size() - 1).isBetween(mostADay - 1, mostADay);
        assertThat(log.get(0)).contains(cause).doesNotContain("bzn");
        start(recipe("spot"));
        assertThat(rig.firmware.companions().troubles().values())
                .allMatch(trouble -> trouble.orElseThrow().contains(cause));
        assertThat(prices("spot", 0)).containsExactly(80.5);
    }

    @Test
    void oneHostIsAskedAtMostTwiceAMinute() throws Exception {
        start(Stream.of("AT", "BE", "NL")
                .map(zone -> "[known." + zone + "]\nfield = 'price'\nurl = 'https://h/" + zone + "'\n")
                .collect(joining()));
        pass(NOON, Durations.MINUTE);
        assertThat(requests).containsExactly("/AT", "/BE");
    }

    @Test
    void anAnswerPastTheLimitIsRefused() throws Exception {
        answer = " ".repeat(2 << 20) + ENERGY_CHARTS;
        start(recipe("spot"));
        pass(NOON, 1);
        assertThat(log).singleElement().asString().contains("over the limit of 1 MiB");
    }
}
