package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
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
        for (int width : List.of(390, 1200)) {
            browser.open(page.toUri(), width);
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).containsExactly(page.toUri().toString());
            assertThat(browser.evaluate(BLANK_PLOTS)).isEqualTo(List.of());
            assertThat(browser.evaluate("document.querySelectorAll('#forged').length"))
                    .isEqualTo(0);
            assertThat((Integer) browser.evaluate("document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(width);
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
        assertThat(texts(".verdict").get(0)).contains("for a linear model");
        assertThat(texts("body").get(0)).contains("When ", "load " + HOSTILE + " is about");
    }

    @Test
    void aComparisonPlotsEveryModel() throws Exception {
        Path file = Files.writeString(folder.resolve("short.csv"), Csv.series("6h", 60, row -> row % 4 + row % 7));
        assertThat(plots("compare", file, "--horizon", 2))
                .containsExactly("Error", "Time a step", "Error by horizon (RMSE)");
        assertThat(texts(".u-label")).contains("auto", "nfn", "persistence", "seasonal");
    }

    @Test
    void eachOfThePapersStudiesHasAPlot() throws Exception {
        assertThat(plots("papers")).isNotEmpty().hasSameSizeAs(texts("h2"));
    }

    @Test
    void theDemoShowsBothAlarmsOnItsTimeline() throws Exception {
        assertThat(plots("demo")).contains("Forecast 15m ahead", "Usual week");
        assertThat(texts("figure:first-of-type .key span")).containsExactly("overload", "overload_ahead");
        assertThat((List<?>) firstPlot("marks", 0, "spans")).isNotEmpty();
        assertThat((List<?>) firstPlot("marks", 1, "spans")).isNotEmpty();
    }
}
