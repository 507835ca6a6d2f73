package limbic.tools.replay;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.alarm.Verdict;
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
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** Hears of every row. {@code cause} is empty without an alarm. */
    public interface Listener {
        void row(long epochMillis, double score, String cause);
    }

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
    private long lastMillis;
    private long announcements;
    private long episodeCount;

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
        boolean goesOn = wasRaised && !recording.isOutage(lastMillis, epochMillis);
        boolean announced = alarm.announcements() > announcements;
        announcements = alarm.announcements();
        wasRaised = alarm.raised();
        lastMillis = epochMillis;
        if (alarm.raised() && !goesOn && ++episodeCount <= MOST_EPISODES_KEPT) {
            episodes.add(new Episode(epochMillis));
        }
        if (alarm.raised() && episodeCount <= MOST_EPISODES_KEPT) {
            Finding finding = alarm.finding();
            boolean lasting = finding.shift().sensor != Shift.NOBODY;
            // In the row of a further fault, the alarm's score is still that of the one which stood.
            double score = lasting
                    ? finding.value()
                    : Math.min(finding.value(), finding.evidence().score());
            episodes.get(episodes.size() - 1)
                    .add(new Episode.Blame(cause, epochMillis, 1, announced, lasting, score, reason()));
        }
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

    /** For a listener: whether this row could not yet be judged. */
    public boolean isLearning() {
        return alarm.verdict() == Verdict.LEARNING;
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

    private long judgedRows() {
        return mode.isPresent() ? runningRows + stoppedRows : rows - learnRows;
    }

    public String verdict() {
        long rest = judgedRows();
        if (rest <= 0) {
            return "Learning left none to judge.";
        }
        if (episodes.isEmpty()) {
            return "No alarm.";
        }
        Episode longest = Collections.max(episodes, Comparator.comparingLong(Episode::rows));
        return Words.count(episodeCount, "alarm")
                + String.format(
                        Locale.ROOT,
                        ", over %.1f%% of the rows after learning. ",
                        100.0 * Math.min(alarmRows, rest) / rest)
                + (episodeCount == 1 ? "It" : episodeCount == episodes.size() ? "The longest" : "A long one")
                + " began at "
                + (recording.hasTime()
                        ? MINUTE.format(
                                Instant.ofEpochMilli(longest.firstMillis()).atZone(zone))
                        : "row " + time(longest.firstMillis()))
                + (longest.onset().equals(longest.main())
                        ? ""
                        : " with " + longest.onset().column()) + ", and at its worst "
                + longest.main().reason() + ".";
    }

    /** What was watched. */
    public String scope() {
        return "Watched " + Words.count(sensors.size(), "column") + " over " + Words.count(rows, "row")
                + String.format(
                        Locale.ROOT,
                        ", taking the first %,d%s as normal.",
                        learnRows,
                        mode.isPresent() ? " of each mode" : "")
                + (mode.isPresent()
                        ? String.format(
                                Locale.ROOT,
                                " That left %,d to judge while it ran, and %,d while it stood.",
                                runningRows,
                                stoppedRows)
                        : "");
    }

    /** The first {@code most} episodes. */
    public TextTable table(int most) {
        TextTable table = new TextTable("From", "To", "Rows", "Kind", "Peak score", "Most to blame", "Why");
        episodes.stream()
                .limit(most)
                .forEach(episode -> table.add(row(
                        episode.main(),
                        time(episode.firstMillis()),
                        time(episode.lastMillis()),
                        Long.toString(episode.rows()))));
        return table;
    }

    /** The first {@code most} columns that were also blamed while an alarm stood. */
    public Optional<TextTable> others(int most) {
        TextTable table = new TextTable("First at", "Rows", "Kind", "Peak score", "Also blamed", "Why");
        episodes.stream()
                .flatMap(episode -> episode.others().stream())
                .limit(most)
                .forEach(blame -> table.add(row(blame, time(blame.firstMillis()), Long.toString(blame.rows()))));
        return Optional.of(table).filter(any -> table.rows().size() > 1);
    }

    private static List<String> row(Episode.Blame blame, String... first) {
        return Stream.concat(
                        Stream.of(first),
                        Stream.of(
                                blame.lasting() ? "lasting" : "sudden",
                                Words.number(blame.peak()),
                                blame.column(),
                                blame.reason()))
                .toList();
    }
}
