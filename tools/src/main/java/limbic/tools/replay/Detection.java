package limbic.tools.replay;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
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
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** Of a row. A board's alarm stands through an empty one, but nothing is known of that time. */
    public enum Status {
        EMPTY,
        LEARNING,
        JUDGED
    }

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
    private final long[] judgedReadings;
    private Status status = Status.EMPTY;
    private long judgedRows;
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
        judgedReadings = new long[sensors.size()];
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
        Feeder feeder = new Feeder(pipeline, epochMillis -> {});
        recording.playRows((epochMillis, values) -> {
            feeder.accept(epochMillis, values);
            String cause =
                    alarm.raised() ? recording.columns().get(alarm.finding().sensor()) : "";
            rows++;
            status = statusOf(values);
            if (status != Status.EMPTY) {
                count(epochMillis, cause);
            }
            listeners.forEach(
                    listener -> listener.row(epochMillis, alarm.finding().value(), cause));
        });
    }

    /** A reading was judged if anything was expected of it. */
    private Status statusOf(double[] values) {
        boolean judged = false;
        for (int column = 0; column < values.length; column++) {
            boolean own = !Double.isNaN(values[column] + expected(column)) && (mode.isPresent() || rows > learnRows);
            judgedReadings[column] += own ? 1 : 0;
            judged |= own;
        }
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            return Status.EMPTY;
        }
        return judged || alarm.raised() ? Status.JUDGED : Status.LEARNING;
    }

    private void count(long epochMillis, String cause) {
        judgedRows += status == Status.JUDGED ? 1 : 0;
        runningRows += status == Status.JUDGED
                        && mode.filter(by -> pipeline.sensors().get(by.sensor()).value() > by.above())
                                .isPresent()
                ? 1
                : 0;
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

    private String reason() {
        return alarm.spec().trigger().explain(sensors, alarm.finding());
    }

    /** For a listener: what was expected of a column in this row, or NaN. */
    public double expected(int column) {
        return alarm.condition().expected(column);
    }

    /** For a listener: what became of this row. */
    public Status status() {
        return status;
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
        if (judgedRows == 0) {
            return "Nothing could be judged: learning left no rows with readings.";
        }
        if (episodes.isEmpty()) {
            return "No alarm in the " + Words.count(judgedRows, "row") + " that could be judged." + unjudged();
        }
        Episode longest = Collections.max(episodes, Comparator.comparingLong(Episode::rows));
        return Words.count(episodeCount, "alarm")
                + String.format(Locale.ROOT, ", in %,d of the %,d rows that could be judged. ", alarmRows, judgedRows)
                + (episodeCount == 1 ? "It" : episodeCount == episodes.size() ? "The longest" : "A long one")
                + " began at "
                + (recording.hasTime()
                        ? CLOCK.format(
                                Instant.ofEpochMilli(longest.firstMillis()).atZone(zone))
                        : "row " + time(longest.firstMillis()))
                + (longest.onset().equals(longest.main())
                        ? ""
                        : " with " + longest.onset().column()) + ", and at its worst "
                + longest.main().reason() + ".";
    }

    private String unjudged() {
        List<String> names = IntStream.range(0, judgedReadings.length)
                .filter(column -> 2 * judgedReadings[column] < judgedRows)
                .mapToObj(recording.columns()::get)
                .toList();
        return names.isEmpty() ? "" : " But " + Words.list(names) + " had too few readings to be judged in most rows.";
    }

    /** What was watched. */
    public String scope() {
        return "Watched " + Words.count(sensors.size(), "column") + " over " + Words.count(rows, "row")
                + String.format(
                        Locale.ROOT,
                        ", taking the first %,d%s as normal.",
                        Math.min(learnRows, rows),
                        mode.isPresent() ? " of each mode" : "")
                + (episodes.isEmpty() ? "" : unjudged())
                + (mode.isPresent()
                        ? String.format(
                                Locale.ROOT,
                                " That left %,d to judge while it ran, and %,d while it stood.",
                                runningRows,
                                judgedRows - runningRows)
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
