package limbic.tools.report;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;
import limbic.tools.replay.Detection;
import limbic.tools.series.Recording;
import org.jspecify.annotations.Nullable;

/** Listens to a detection, and makes its page. */
public final class DetectionReport implements Detection.Listener {
    private static final int MOST_COLUMNS = 8;
    private static final int MOST_EPISODES = 100;

    private final Detection detection;
    private final Recording recording;
    private final @Nullable ZoneId zone;
    private final Buckets scores;
    private final Buckets expectations;
    private final Map<String, Long> blamedRows = new HashMap<>();
    private final Spans alarms = new Spans();
    private final Spans learning = new Spans();
    private final long spacingMillis;
    private @Nullable Spans lastRowsShade;
    private long lastMillis;

    public DetectionReport(Detection detection, ZoneId zone) {
        this.detection = detection;
        recording = detection.recording();
        this.zone = recording.hasTime() ? zone : null;
        expectations = new Buckets(recording.columns().size(), recording);
        scores = new Buckets(1, recording);
        spacingMillis = recording.usualSpacingMillis();
    }

    @Override
    public void row(long epochMillis, double score, String cause) {
        boolean judged = detection.status() == Detection.Status.JUDGED;
        scores.row(epochMillis / 1000.0);
        scores.put(0, judged ? score : Double.NaN);
        expectations.row(epochMillis / 1000.0);
        for (int column = 0; column < recording.columns().size(); column++) {
            expectations.put(column, judged ? detection.expected(column) : Double.NaN);
        }
        if (detection.status() == Detection.Status.EMPTY) {
            return;
        }
        endRow(epochMillis);
        if (!cause.isEmpty()) {
            blamedRows.merge(cause, 1L, Long::sum);
        }
        lastMillis = epochMillis;
        lastRowsShade = !cause.isEmpty() ? alarms : judged ? null : learning;
    }

    private void endRow(long nextMillis) {
        if (lastRowsShade != null) {
            lastRowsShade.add(
                    lastMillis, recording.isOutage(lastMillis, nextMillis) ? lastMillis + spacingMillis : nextMillis);
        }
    }

    /** After the detection. */
    public Page page() {
        endRow(lastMillis + spacingMillis);
        double[] edge = new double[scores.positions().length];
        Arrays.fill(edge, 1);
        Plot score = plot("Anomaly score", scores.peakPositions(0))
                .fromZero()
                .of("score")
                .add("score", Plot.Role.MODEL, scores.peaks(0))
                .add("edge of normal", Plot.Role.PERSISTENCE, edge);
        Page page = Page.about("Anomalies in", recording)
                .answer(detection.verdict(), score)
                .text(detection.scope());
        if (scores.width() > 1) {
            page.text("Each point is the highest score, or the mean value, of " + Words.count(scores.width(), "row")
                    + ".");
        }
        if (!detection.episodes().isEmpty()) {
            page.heading(
                            detection.episodes().size() > MOST_EPISODES
                                    ? "The first " + MOST_EPISODES + " alarms"
                                    : "Alarms")
                    .table(detection.table(MOST_EPISODES));
        }
        detection
                .others(MOST_EPISODES)
                .ifPresent(table -> page.heading("While an alarm stood").table(table));
        addColumns(page);
        return page.heading("The file").text(String.join(" ", recording.notes()));
    }

    private void addColumns(Page page) {
        List<String> names = recording.columns();
        int[] shown = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingLong(column -> -blamedRows.getOrDefault(names.get(column), 0L)))
                .limit(MOST_COLUMNS)
                .mapToInt(Integer::intValue)
                .toArray();
        Buckets readings = new Buckets(shown.length, recording);
        recording.playRows((epochMillis, values) -> {
            readings.row(epochMillis / 1000.0);
            for (int place = 0; place < shown.length; place++) {
                readings.put(place, values[shown[place]]);
            }
        });
        page.heading(shown.length < names.size() ? "The " + shown.length + " columns most to blame" : "The columns");
        page.plots(IntStream.range(0, shown.length)
                .mapToObj(place -> plot(names.get(shown[place]), readings.positions())
                        .of(names.get(shown[place]))
                        .add("value", Plot.Role.ACTUAL, readings.means(place))
                        .add("expected", Plot.Role.MODEL, expectations.means(shown[place])))
                .toList());
    }

    private Plot plot(String title, double[] positions) {
        return Plot.overTime(title, zone, positions)
                .linked()
                .mark("alarm", alarms.list())
                .highlight("learning", learning.list());
    }
}
