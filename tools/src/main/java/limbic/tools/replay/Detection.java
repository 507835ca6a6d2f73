package limbic.tools.replay;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.anomaly.wear.Shift;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;
import limbic.tools.show.CsvOutput;
import limbic.tools.show.TextTable;

/** A recording's run through the firmware's anomaly alarm, a cycle for each row. */
public final class Detection {
    private static final long USUAL_LEARN_ROWS = 400;
    private static final int MOST_EPISODES_KEPT = 1000;

    /** Hears of every row. {@code cause} is empty without an alarm. */
    public interface Listener {
        void row(long epochMillis, double score, String cause);
    }

    /** A stretch of alarm, up to a further fault. The column most to blame and the reason are those at its peak. */
    public record Episode(
            long firstMillis, long lastMillis, long rows, boolean lasting, double peak, String cause, String reason) {}

    private final Recording recording;
    private final ZoneId zone;
    private final long learnRows;
    private final Optional<AnomalyTrigger.Mode> mode;
    private final List<SensorSpec> sensors;
    private final Pipeline pipeline;
    private final Alarm alarm;
    private final List<Episode> episodes = new ArrayList<>();
    private long rows;
    private long alarmRows;
    private long stoppedRows;
    private long runningRows;
    private boolean wasRaised;
    private boolean further;

    public Detection(
            Recording recording, ZoneId zone, long learnRows, double sensitivity, Optional<AnomalyTrigger.Mode> mode) {
        this.recording = recording;
        this.zone = zone;
        this.learnRows = learnRows;
        this.mode = mode;
        List<Integer> watched =
                IntStream.range(0, recording.columns().size()).boxed().toList();
        Trigger trigger = new AnomalyTrigger(
                watched, learnRows, recording.usualSpacingMillis(), sensitivity, recording.hasTime(), mode);
        sensors = recording.columns().stream()
                .map(column -> SensorSpec.recorded(column, Counting.NONE))
                .toList();
        pipeline = new Pipeline(
                sensors,
                List.of(),
                List.of(AlarmSpec.plain("anomaly", trigger)),
                List.of(),
                List.of(),
                zone,
                Pace.RECORDED);
        alarm = pipeline.alarms().get(0);
    }

    /** A week, as on a board, and at least 400 rows. A short file learns from 400 rows, or its first half. */
    public static long usualLearnRows(Recording recording) {
        long week = recording.hasTime()
                ? Math.max(USUAL_LEARN_ROWS, AnomalyTrigger.USUAL_LEARN_MILLIS / recording.usualSpacingMillis())
                : USUAL_LEARN_ROWS;
        return 2 * week <= recording.rows()
                ? week
                : Math.max(Detector.LEAST_LEARN_SAMPLES, Math.min(USUAL_LEARN_ROWS, recording.rows() / 2));
    }

    public void run(List<Listener> listeners) {
        recording.playRows(new Feeder(pipeline, epochMillis -> {
            String cause =
                    alarm.raised() ? recording.columns().get(alarm.finding().sensor()) : "";
            count(epochMillis, cause);
            listeners.forEach(
                    listener -> listener.row(epochMillis, alarm.finding().value(), cause));
        }));
    }

    private void count(long epochMillis, String cause) {
        rows++;
        mode.ifPresent(this::countInMode);
        alarmRows += alarm.raised() ? 1 : 0;
        boolean stood = wasRaised;
        wasRaised = alarm.raised();
        if (!alarm.raised() || alarm.announcements() > MOST_EPISODES_KEPT) {
            return;
        }
        Finding finding = alarm.finding();
        boolean lasting = finding.shift().sensor != Shift.NOBODY;
        double score = lasting
                ? finding.value()
                : Math.min(finding.value(), finding.evidence().score());
        if (alarm.announcements() > episodes.size()) {
            further = stood;
            episodes.add(new Episode(epochMillis, epochMillis, 0, lasting, score, cause, reason()));
        }
        // A lasting shift goes on after a sudden fault that came meanwhile.
        int place = episodes.size() - 1;
        while (place > 0 && episodes.get(place).lasting() != lasting) {
            place--;
        }
        Episode open = episodes.get(place);
        // After a further fault, the one that stood before may well be the stronger.
        boolean peaks = score > open.peak() && (cause.equals(open.cause()) || !further || lasting);
        episodes.set(
                place,
                new Episode(
                        open.firstMillis(),
                        epochMillis,
                        open.rows() + 1,
                        open.lasting(),
                        peaks ? score : open.peak(),
                        peaks ? cause : open.cause(),
                        peaks ? reason() : open.reason()));
    }

    /** A row was judged if anything was expected of it. */
    private void countInMode(AnomalyTrigger.Mode by) {
        if (IntStream.range(0, sensors.size()).anyMatch(column -> !Double.isNaN(expected(column)))) {
            boolean runs = pipeline.sensors().get(by.sensor()).value() > by.above();
            runningRows += runs ? 1 : 0;
            stoppedRows += runs ? 0 : 1;
        }
    }

    private String reason() {
        return alarm.spec().trigger().explain(sensors, alarm.finding());
    }

    /** For a listener: what was expected of a column in this row, or NaN. */
    public double expected(int column) {
        return alarm.condition().expected(column);
    }

    public Recording recording() {
        return recording;
    }

    public List<Episode> episodes() {
        return episodes;
    }

    /** A row's time, or its number from 0 where the file has no times. */
    public String time(long epochMillis) {
        return CsvOutput.time(epochMillis, recording.hasTime(), zone);
    }

    public String verdict() {
        String summary = "Watched " + Words.count(sensors.size(), "column") + " over " + Words.count(rows, "row")
                + String.format(
                        Locale.ROOT,
                        ", taking the first %,d%s as normal. ",
                        learnRows,
                        mode.isPresent() ? " of each mode" : "");
        long rest = mode.isPresent() ? runningRows + stoppedRows : rows - learnRows;
        if (rest <= 0) {
            return summary + "That left none to judge.";
        }
        if (mode.isPresent()) {
            summary += String.format(
                    Locale.ROOT,
                    "That left %,d to judge while it ran, and %,d while it stood. ",
                    runningRows,
                    stoppedRows);
        }
        return summary
                + (alarm.announcements() == 0
                        ? "No alarm."
                        : Words.count(alarm.announcements(), "alarm")
                                + String.format(
                                        Locale.ROOT,
                                        ", over %.1f%% of the rest.",
                                        100.0 * Math.min(alarmRows, rest) / rest));
    }

    /** The first {@code most} episodes. */
    public TextTable table(int most) {
        TextTable table = new TextTable("From", "To", "Rows", "Kind", "Peak score", "Most to blame", "Why");
        episodes.stream()
                .limit(most)
                .forEach(episode -> table.add(
                        time(episode.firstMillis()),
                        time(episode.lastMillis()),
                        Long.toString(episode.rows()),
                        episode.lasting() ? "lasting" : "sudden",
                        Words.number(episode.peak()),
                        episode.cause(),
                        episode.reason()));
        return table;
    }
}
