package limbic.firmware.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.state.Disk;
import limbic.firmware.state.SaveSchedule;
import limbic.firmware.text.Durations;

/** A running board's minutes. One thread calls {@link #write}, and any may read. */
public final class History {
    /** Each write costs the card a block, however little it holds. */
    private static final long WRITE_MILLIS = 5 * Durations.MINUTE;

    /** So many minutes after a start wait for the date. Then they are written at the times that the clock gave. */
    private static final int MOST_UNDATED = 60;

    private static final int MOST_UNWRITTEN = 1440;

    final Minutes minutes;
    final MinuteFiles files;

    private final List<Channel> channels;
    private final long mostBytes;
    private final SaveSchedule schedule;
    private final List<Minutes.Gathered> undated = new ArrayList<>();
    private final List<Row> unwritten = new ArrayList<>();
    private boolean waitsForTheDate;

    History(Config config, Pipeline pipeline, Disk disk, long nowNanos) {
        channels = Channel.of(config);
        mostBytes = minutesBytes(config);
        minutes = new Minutes(config, pipeline);
        files = new MinuteFiles(disk, damage -> {});
        schedule = new SaveSchedule(WRITE_MILLIS, Durations.MINUTE, nowNanos);
        waitsForTheDate = config.board().dated();
    }

    /** The other quarter is for the samples around alarms. */
    static long minutesBytes(Config config) {
        return config.state().recordBytes() * 3 / 4;
    }

    /** About how many days it holds. */
    public static long days(Config config) {
        long dayBytes = Durations.DAY
                / Durations.MINUTE
                * HistoryFile.rowBytes(Channel.of(config).size(), Row.FIGURES);
        return minutesBytes(config) / (dayBytes + dayBytes / 24);
    }

    /** Writes what is due, or all that is dated if it is {@code urgent}. */
    void write(long nowNanos, boolean urgent, boolean end) throws IOException {
        List<Row> rows = gather(end);
        if (!rows.isEmpty() && (urgent || end || nowNanos >= schedule.dueNanos())) {
            while (!rows.isEmpty()) {
                int count = files.add(channels, rows, mostBytes);
                rows = rows.subList(count, rows.size());
                synchronized (this) {
                    unwritten.subList(0, count).clear();
                }
            }
            schedule.saved(nowNanos);
        }
    }

    private synchronized List<Row> gather(boolean end) {
        for (Minutes.Gathered minute : minutes.take()) {
            undated.add(minute);
            if (minute.dated()) {
                release(early ->
                        minute.row().epochMillis() - (minute.nanos() - early.nanos()) / Durations.NANOS_PER_MILLI);
            }
        }
        waitsForTheDate &= undated.size() < MOST_UNDATED && !end;
        if (!waitsForTheDate) {
            release(minute -> minute.row().epochMillis());
        }
        unwritten.subList(0, Math.max(0, unwritten.size() - MOST_UNWRITTEN)).clear();
        return List.copyOf(unwritten);
    }

    private void release(ToLongFunction<Minutes.Gathered> time) {
        for (Minutes.Gathered minute : undated) {
            long millis = time.applyAsLong(minute);
            unwritten.add(new Row(
                    millis - Math.floorMod(millis, Durations.MINUTE),
                    minute.row().figures()));
        }
        undated.clear();
    }

    /** As {@link MinuteFiles#read}, with the minutes that are not on the disk yet. */
    public void read(List<Channel> wanted, long fromMillis, long untilMillis, Consumer<Row> visitor)
            throws IOException {
        int[] places = HistoryFile.places(wanted, channels);
        List<Row> waiting;
        synchronized (this) {
            waiting = unwritten.stream().map(row -> row.select(places)).toList();
        }
        files.read(wanted, fromMillis, untilMillis, waiting, visitor);
    }

    /** As {@link MinuteFiles#channels}. */
    public List<Channel> channels(long fromMillis, long untilMillis) throws IOException {
        return files.channels(fromMillis, untilMillis);
    }
}
