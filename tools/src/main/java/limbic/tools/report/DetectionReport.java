package limbic.tools.report;

import java.time.ZoneId;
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
    private static final int SCORE = 0;
    private static final int RAISED = 1;

    private final Detection detection;
    private final Recording recording;
    private final @Nullable ZoneId zone;
    private final Buckets scores;
    private final Buckets expectations;
    private final Map<String, Long> blamedRows = new HashMap<>();

    public DetectionReport(Detection detection, ZoneId zone) {
        this.detection = detection;
        recording = detection.recording();
        this.zone = recording.hasTime() ? zone : null;
        expectations = new Buckets(
                recording.columns().size(), recording.rows(), Buckets.width(recording.rows(), Buckets.MOST_POINTS));
        scores = new Buckets(2, recording.rows(), Buckets.width(recording.rows(), Buckets.MOST_POINTS));
    }

    @Override
    public void row(long epochMillis, double score, String cause) {
        scores.row(epochMillis / 1000.0);
        scores.put(SCORE, score);
        expectations.row(epochMillis / 1000.0);
        for (int column = 0; column < recording.columns().size(); column++) {
            expectations.put(column, detection.expected(column));
        }
        if (!cause.isEmpty()) {
            scores.put(RAISED, 1);
            blamedRows.merge(cause, 1L, Long::sum);
        }
    }

    /** After the detection. */
    public Page page() {
        List<Plot.Span> alarms = scores.spans(RAISED);
        Page page = Page.about("Anomalies in", recording).verdict(detection.verdict());
        if (scores.width() > 1) {
            page.text("Each point is the highest score, or the mean value, of " + Words.count(scores.width(), "row")
                    + ".");
        }
        page.plot(plot("Anomaly score", alarms).add("score", Plot.Role.MODEL, scores.peaks(SCORE)));
        addColumns(page, alarms);
        if (!detection.episodes().isEmpty()) {
            page.heading(
                            detection.episodes().size() > MOST_EPISODES
                                    ? "The first " + MOST_EPISODES + " alarms"
                                    : "Alarms")
                    .table(detection.table(MOST_EPISODES));
        }
        return page.heading("The file").text(String.join(" ", recording.notes()));
    }

    private void addColumns(Page page, List<Plot.Span> alarms) {
        List<String> names = recording.columns();
        int[] shown = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingLong(column -> -blamedRows.getOrDefault(names.get(column), 0L)))
                .limit(MOST_COLUMNS)
                .mapToInt(Integer::intValue)
                .toArray();
        Buckets readings = new Buckets(shown.length, recording.rows(), scores.width());
        recording.playRows((epochMillis, values) -> {
            readings.row(epochMillis / 1000.0);
            for (int place = 0; place < shown.length; place++) {
                readings.put(place, values[shown[place]]);
            }
        });
        page.heading(shown.length < names.size() ? "The " + shown.length + " columns most to blame" : "The columns");
        page.plots(IntStream.range(0, shown.length)
                .mapToObj(place -> plot(names.get(shown[place]), alarms)
                        .add("value", Plot.Role.ACTUAL, readings.means(place))
                        .add("expected", Plot.Role.MODEL, expectations.means(shown[place])))
                .toList());
    }

    private Plot plot(String title, List<Plot.Span> alarms) {
        return Plot.overTime(title, zone, scores.positions())
                .linked(Buckets.MOST_POINTS)
                .mark("alarm", alarms);
    }
}
