package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Csv;
import limbic.tools.testing.Result;
import limbic.tools.testing.SteppedRig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reports as a browser shows them. */
@Tag("full")
class ReportPagesTest {
    private static final String HOSTILE = "</script><!--<img id=forged onerror=alert(1)>&amp;%s\\";

    /** The titles of the plots with nothing in colour, or in the actual's near-black, inside their axes. */
    static final String BLANK_PLOTS = """
            [...document.querySelectorAll('figure')].filter(figure => {
              const area = figure.querySelector('.u-over');
              const pixels = figure.querySelector('canvas').getContext('2d')
                  .getImageData(area.offsetLeft, area.offsetTop, area.offsetWidth, area.offsetHeight).data;
              let inked = 0;
              for (let i = 0; i < pixels.length; i += 4) {
                inked += pixels[i + 3] > 128 && pixels[i] < 120 ? 1 : 0;
              }
              return inked < 10;
            }).map(figure => figure.querySelector('figcaption').textContent)""";

    /** Those that lie beyond the screen, and numbers that take two lines. */
    private static final String CRAMPED_CELLS = """
            [...document.querySelectorAll('.table td')].filter(cell => {
              const text = document.createRange();
              text.selectNodeContents(cell);
              return text.getBoundingClientRect().right > innerWidth
                  || (cell.className === 'number' && text.getClientRects().length > 1);
            }).map(cell => cell.textContent)""";

    /** Draws again, and notes the texts of the first plot. */
    private static final String TICKS = """
            new Promise(done => {
              const texts = [];
              const context = document.querySelector('canvas').getContext('2d');
              context.fillText = text => texts.push(text);
              document.querySelector('[title="Show all"]').click();
              setTimeout(() => done(texts), 100);
            })""";

    @TempDir
    static Path profile;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(profile);
        browser.connect();
    }

    @AfterAll
    static void stop() throws IOException {
        if (browser != null) {
            browser.close();
        }
    }

    /** Four weeks of a load that follows the day and an input, and is far too high for ten hours of the last. */
    private Path house() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time,load " + HOSTILE + ",outdoor " + HOSTILE + "\n");
        for (int hour = 0; hour < 28 * 24; hour++) {
            double outdoor = 5 * Math.sin(hour / 9.0) + random.nextGaussian();
            double load = 100 + 30 * Math.sin(hour * Math.PI / 12) - 2 * outdoor + random.nextGaussian();
            text.append(Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS).plusSeconds(3600L * hour) + ","
                    + (hour / 10 == 60 ? load + 500 : load) + "," + outdoor + "\n");
        }
        return Files.writeString(folder.resolve("<img id=forged>.csv"), text);
    }

    /** Checks what holds for every page, narrow and wide, and returns the titles of its plots. */
    private List<String> plots(Object... command) throws Exception {
        Path page = folder.resolve("report.html");
        Result.of(Stream.concat(Stream.of(command), Stream.of("--report", page)).toArray())
                .ok();
        for (int width : List.of(360, 800, 1200)) {
            browser.open(page.toUri(), width);
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).containsExactly(page.toUri().toString());
            assertThat(browser.evaluate(BLANK_PLOTS)).isEqualTo(List.of());
            assertThat(browser.evaluate("document.querySelectorAll('#forged').length"))
                    .isEqualTo(0);
            assertThat((Integer) browser.evaluate("document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(width);
            assertThat(browser.evaluate(CRAMPED_CELLS)).isEqualTo(List.of());
        }
        return texts("figcaption");
    }

    private static List<String> texts(String selector) throws Exception {
        Object found = browser.evaluate("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)");
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    private static Object firstPlot(Object... path) throws Exception {
        return Result.at(texts("figure script").get(0), path);
    }

    @Test
    void aReplayShowsForecastsErrorsAndCurvesAndNamesStayText() throws Exception {
        assertThat(plots(
                        "replay",
                        house(),
                        "--target",
                        "load",
                        "--inputs",
                        "outdoor",
                        "--horizon",
                        6,
                        "--zone",
                        "Europe/Vienna"))
                .contains("Forecast 1h ahead", "Forecast 6h ahead", "Error by horizon (RMSE)", "Usual week")
                .anyMatch(title -> title.startsWith("Error over time"))
                .anyMatch(title -> title.startsWith("Effect of outdoor " + HOSTILE));
        assertThat(texts("h1").get(0)).isEqualTo("Replay of <img id=forged>.csv");
        assertThat(texts(".u-label")).contains("load " + HOSTILE, "10% quantile", "90% quantile");
        assertThat(texts(".verdict").get(0)).contains("repeating");
        assertThat(texts("footer pre").get(0)).contains("Leon Sorokin", "Permission is hereby granted");
    }

    @Test
    void zoomingOnePlotZoomsThoseLinkedToIt() throws Exception {
        plots("replay", house(), "--target", "load", "--horizon", 2, "--model", "nfn", "--zone", "+05:30");
        String second = "document.querySelectorAll('canvas')[1].toDataURL()";
        browser.evaluate("document.querySelector('[title=\"Show all\"]').click()");
        browser.paint();
        Object whole = browser.evaluate(second);
        browser.evaluate("document.querySelector('[title=\"Zoom in\"]').click()");
        browser.paint();
        assertThat(browser.evaluate(second)).isNotEqualTo(whole);
        browser.evaluate("document.querySelector('.u-over').dispatchEvent(new MouseEvent('dblclick'))");
        browser.paint();
        assertThat(browser.evaluate(second)).isEqualTo(whole);
    }

    @Test
    void aFileWithoutTimesIsPlottedOverItsRows() throws Exception {
        assertThat(plots("replay", house(), "--target", "load", "--time", "none", "--quantiles", 0.9))
                .contains("Forecast 1 step ahead");
        assertThat(firstPlot("x", 5)).isEqualTo(5.0);
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 0", "2, 5, 1", "200, 0, 0", "200, 7, 0", "200, 1e9, 64", "200, 1e30, 1e29", "200, 1e-20, 1e-21"})
    void aTinyFlatOrExtremeFileStillOpens(int rows, double level, double swing) throws Exception {
        Path file =
                Files.writeString(folder.resolve("odd.csv"), Csv.series("1h", rows, row -> level + swing * (row % 3)));
        Path page = folder.resolve("odd.html");
        Result.of("replay", file, "--step", "1h", "--model", "nfn", "--report", page)
                .ok();
        browser.open(page.toUri(), 390);
        assertThat(browser.complaints()).isEmpty();
        assertThat(texts("canvas")).isNotEmpty().hasSameSizeAs(texts("figure"));
    }

    @Test
    void aDetectionShadesItsAlarms() throws Exception {
        assertThat(plots("detect", house())).contains("Anomaly score", "load " + HOSTILE);
        double faultSeconds = SteppedRig.MONDAY_MILLIS / 1000.0 + 605 * 3600;
        assertThat((Double) firstPlot("marks", 0, "spans", 0, 0)).isBetween(faultSeconds - 5 * 3600, faultSeconds);
        assertThat((Double) firstPlot("marks", 0, "spans", 0, 1)).isGreaterThan(faultSeconds);
        assertThat(texts("td")).contains("load " + HOSTILE);
    }

    @Test
    void anEstimateShowsItsInputsCurveAndItsRules() throws Exception {
        assertThat(plots("estimate", house(), "--target", "load"))
                .anyMatch(title -> title.contains("outdoor " + HOSTILE));
        assertThat(texts(".verdict").get(0)).contains("a linear model by");
        assertThat(texts("body").get(0)).contains("When ", "load " + HOSTILE + " is about");
    }

    @Test
    void aComparisonPlotsEveryModel() throws Exception {
        Path file = Files.writeString(folder.resolve("short.csv"), Csv.series("6h", 60, row -> row % 4 + row % 7));
        assertThat(plots("compare", file, "--horizon", 2))
                .containsExactly("Error (RMSE)", "Time a step", "Error by horizon (RMSE)");
        assertThat(texts(".u-label")).contains("auto", "nfn", "persistence", "seasonal");
    }

    @Test
    void eachOfThePapersStudiesHasAPlot() throws Exception {
        assertThat(plots("papers")).hasSize(1 + texts("h2").size());
        assertThat(texts(".verdict").get(0)).contains("published");
    }

    @Test
    void theDemoShowsItsPeaksItsForecastAndItsFault() throws Exception {
        assertThat(plots("demo")).contains("Forecast 1d ahead", "The fridge's power");
    }

    private List<String> ticks(String csv, String zone) throws Exception {
        Path page = folder.resolve("ticks.html");
        Result.of(
                        "replay",
                        Files.writeString(folder.resolve("in.csv"), csv),
                        "--model",
                        "nfn",
                        "--zone",
                        zone,
                        "--report",
                        page)
                .ok();
        browser.open(page.toUri(), 1200);
        return ((List<?>) browser.evaluate(TICKS)).stream().map(String::valueOf).toList();
    }

    /** That night Vienna has no 02:00, and London no 01:00. */
    @ParameterizedTest
    @CsvSource({
        "UTC, Europe/Vienna, 00:00 01:00 02:00 03:00 04:00 05:00",
        "Europe/Vienna, Europe/London, 01:00 03:00 04:00 05:00 06:00 07:00"
    })
    void timesAreThoseOfTheFileWhereverItIsRead(String zone, String reader, String hours) throws Exception {
        browser.livesIn(reader);
        String night = IntStream.rangeClosed(0, 20)
                .mapToObj(row -> Instant.parse("2026-03-29T00:00:00Z").plusSeconds(900L * row) + "," + row % 3)
                .collect(Collectors.joining("\n", "time,value\n", "\n"));
        assertThat(ticks(night, zone)).filteredOn(text -> text.endsWith(":00")).containsExactly(hours.split(" "));
        browser.evaluate("""
                for (const key of ['Home', ...Array(8).fill('ArrowRight')]) {
                  document.querySelector('.uplot').dispatchEvent(new KeyboardEvent('keydown', { key }));
                }""");
        browser.paint();
        assertThat(texts(".u-value").get(0)).isEqualTo("2026-03-29 " + hours.split(" ")[2] + ":00");
    }

    @Test
    void largeValuesGetTicksThatDifferAndTheAxisSaysWhatTheyAre() throws Exception {
        List<String> ticks =
                ticks(Csv.series("1h", 50, row -> 12_345_678 + row % 9).replace("value", "Total (Wh)"), "UTC");
        assertThat(ticks)
                .contains("Total (Wh)")
                .filteredOn(text -> text.startsWith("1234"))
                .hasSizeGreaterThan(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void theHoursOfAProfileAreWhole() throws Exception {
        plots("replay", house(), "--target", "load");
        browser.evaluate("[...document.querySelectorAll('figure')]"
                + ".filter(f => !f.textContent.startsWith('Usual working')).forEach(f => f.remove())");
        assertThat((List<?>) browser.evaluate(TICKS))
                .map(String::valueOf)
                .contains("06:00", "12:00")
                .doesNotContain("2.5");
    }

    @Test
    void aReportIsDarkForAReaderWhoPrefersIt() throws Exception {
        browser.preferDark();
        try {
            ticks(Csv.series("1h", 50, row -> row % 9), "UTC");
            assertThat(browser.evaluate("(s => s.colorScheme + ' ' + s.color)(getComputedStyle(document.body))"))
                    .isEqualTo("light dark rgb(228, 231, 235)");
        } finally {
            browser.preferLight();
        }
    }
}
