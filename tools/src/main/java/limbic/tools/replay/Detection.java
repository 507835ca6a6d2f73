package limbic.tools.replay;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Counting;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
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

    /** An unbroken stretch of alarm, and the column most to blame at its peak. */
    public record Episode(long firstMillis, long lastMillis, long rows, double peak, String cause) {}

    private final Recording recording;
    private final ZoneId zone;
    private final long learnRows;
    private final Pipeline pipeline;
    private final Alarm alarm;
    private final List<Episode> episodes = new ArrayList<>();
    private long episodeCount;
    private long rows;
    private long alarmRows;
    private boolean wasRaised;

    public Detection(Recording recording, ZoneId zone, long learnRows, double sensitivity) {
        this.recording = recording;
        this.zone = zone;
        this.learnRows = learnRows;
        List<Integer> all =
                IntStream.range(0, recording.columns().size()).boxed().toList();
        Trigger trigger =
                new AnomalyTrigger(all, learnRows, recording.usualSpacingMillis(), sensitivity, recording.hasTime());
        List<SensorSpec> sensors = recording.columns().stream()
                .map(column -> SensorSpec.recorded(column, Counting.NONE))
                .toList();
        pipeline = new Pipeline(sensors, List.of(), List.of(AlarmSpec.plain("anomaly", trigger)), zone, Pace.RECORDED);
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
            count(epochMillis, alarm.finding().value(), cause);
            listeners.forEach(
                    listener -> listener.row(epochMillis, alarm.finding().value(), cause));
        }));
    }

    private void count(long epochMillis, double score, String cause) {
        rows++;
        if (alarm.raised()) {
            alarmRows++;
            episodeCount += wasRaised ? 0 : 1;
            if (episodeCount > episodes.size() && episodeCount <= MOST_EPISODES_KEPT) {
                episodes.add(new Episode(epochMillis, epochMillis, 1, score, cause));
            } else if (episodeCount == episodes.size()) {
                Episode open = episodes.get(episodes.size() - 1);
                episodes.set(
                        episodes.size() - 1,
                        new Episode(
                                open.firstMillis(),
                                epochMillis,
                                open.rows() + 1,
                                Math.max(open.peak(), score),
                                score > open.peak() ? cause : open.cause()));
            }
        }
        wasRaised = alarm.raised();
    }

    public Recording recording() {
        return recording;
    }

    public List<Episode> episodes() {
        return episodes;
    }

    /** A row's time, or its number from 0 where the file has no times. */
    public String time(long epochMillis) {
        return recording.hasTime() ? CsvOutput.time(epochMillis, zone) : Long.toString(epochMillis / Durations.SECOND);
    }

    public String verdict() {
        String watched =
                "Watched " + Words.count(recording.columns().size(), "column") + " over " + Words.count(rows, "row")
                        + String.format(Locale.ROOT, ", taking the first %,d as normal. ", learnRows);
        if (rows <= learnRows) {
            return watched + "That left none to judge.";
        }
        return watched
                + (episodeCount == 0
                        ? "No alarm."
                        : Words.count(episodeCount, "alarm")
                                + String.format(
                                        Locale.ROOT,
                                        ", over %.1f%% of the rest.",
                                        100.0 * alarmRows / (rows - learnRows)));
    }

    /** The first {@code most} episodes. */
    public TextTable table(int most) {
        TextTable table = new TextTable("From", "To", "Rows", "Peak score", "Most to blame");
        episodes.stream()
                .limit(most)
                .forEach(episode -> table.add(
                        time(episode.firstMillis()),
                        time(episode.lastMillis()),
                        Long.toString(episode.rows()),
                        Words.number(episode.peak()),
                        episode.cause()));
        return table;
    }
}
