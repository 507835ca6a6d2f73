package limbic.firmware.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.state.Disk;
import limbic.firmware.state.SaveSchedule;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A running board's minutes. One thread calls {@link #write}, and any may read. */
public final class History {
    /** Each write costs the card a block, however little it holds. */
    private static final long WRITE_MILLIS = 5 * Durations.MINUTE;

    private static final int MOST_UNWRITTEN = 1440;

    final Minutes minutes;
    final MinuteFiles files;

    private final List<Channel> channels;
    private final long mostBytes;
    private final SaveSchedule schedule;
    private final List<Row> unwritten = new ArrayList<>();
    private Minutes.@Nullable Gathered last;

    History(Config config, Pipeline pipeline, Disk disk, long nowNanos) {
        channels = Channel.of(config);
        mostBytes = minutesBytes(config);
        minutes = new Minutes(config, pipeline);
        files = new MinuteFiles(disk, damage -> {});
        schedule = new SaveSchedule(WRITE_MILLIS, Durations.MINUTE, nowNanos);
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

    /** Writes what is due, or all if it is {@code urgent}. */
    void write(long nowNanos, boolean urgent) throws IOException {
        List<Row> rows = gather();
        if (!rows.isEmpty() && (urgent || nowNanos >= schedule.dueNanos())) {
            files.finishMoving(mostBytes);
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

    /** Minutes without a date move as the clock does, like the journal's records. */
    private synchronized List<Row> gather() {
        for (Minutes.Gathered minute : minutes.take()) {
            long jumpMillis = last == null || last.dated() ? 0 : minute.offsetMillis() - last.offsetMillis();
            long shiftMillis = Math.round((double) jumpMillis / Durations.MINUTE) * Durations.MINUTE;
            if (shiftMillis != 0) {
                unwritten.replaceAll(row -> row.movedBy(shiftMillis));
                files.moveThisRun(shiftMillis);
            }
            unwritten.add(minute.row());
            last = minute;
        }
        unwritten.subList(0, Math.max(0, unwritten.size() - MOST_UNWRITTEN)).clear();
        return List.copyOf(unwritten);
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
