package limbic.firmware.journal;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** The minutes on a disk. A file holds those of one run in one UTC day. One thread writes, and any reads. */
public final class MinuteFiles {
    private static final Pattern NAMES = Pattern.compile("minutes-(\\d{8})-(\\d{4}-\\d\\d-\\d\\d)");

    /** So that the oldest file is a small part of the whole. */
    private static final int LEAST_FILES = 16;

    private final Disk disk;
    private final Consumer<String> warnings;
    private @Nullable GrowingFile newest;

    /** The files of this run, each with how far its minutes have yet to be moved. */
    private final NavigableMap<String, Long> shifts = new TreeMap<>();

    /** {@code warnings} hears of damage. */
    public MinuteFiles(Disk disk, Consumer<String> warnings) {
        this.disk = disk;
        this.warnings = warnings;
    }

    private static String dayOf(long epochMillis) {
        return LocalDate.ofEpochDay(Math.floorDiv(epochMillis, Durations.DAY)).toString();
    }

    private static String part(String name, int group) {
        return NAMES.matcher(name).replaceFirst("$" + group);
    }

    /** Writes the first rows, as far as they are of one day, and returns how many. The oldest files make room. */
    int add(List<Channel> channels, List<Row> rows, long mostBytes) throws IOException {
        String day = dayOf(rows.get(0).epochMillis());
        List<Row> same = rows.stream()
                .takeWhile(row -> dayOf(row.epochMillis()).equals(day))
                .toList();
        if (newest == null
                || !newest.name.endsWith(day)
                || newest.length() > mostBytes / LEAST_FILES
                || !newest.isIntact()) {
            NavigableSet<String> names = GrowingFile.sizes(disk, NAMES).navigableKeySet();
            shifts.keySet().retainAll(names);
            int number = names.isEmpty() ? 1 : Integer.parseInt(part(names.last(), 1)) + 1;
            newest = new GrowingFile(disk, String.format(Locale.ROOT, "minutes-%08d-%s", number, day), 0);
        }
        shifts.put(newest.name, 0L);
        HistoryFile.add(newest, channels, Row.FIGURES, same);
        newest.trimOthers(NAMES, mostBytes);
        return same.size();
    }

    void moveThisRun(long byMillis) {
        shifts.replaceAll((name, millis) -> millis + byMillis);
        newest = null;
    }

    /** A file goes only once its minutes are written at their new times. */
    void finishMoving(long mostBytes) throws IOException {
        for (Map.Entry<String, Long> shift : new TreeMap<>(shifts).entrySet()) {
            if (shift.getValue() != 0) {
                HistoryFile file = new HistoryFile(disk, shift.getKey(), warnings);
                List<Row> rows = new ArrayList<>();
                file.read(file.channels, row -> rows.add(row.movedBy(shift.getValue())));
                while (!rows.isEmpty()) {
                    rows.subList(0, add(file.channels, rows, mostBytes)).clear();
                }
                disk.delete(shift.getKey());
                shifts.remove(shift.getKey());
            }
        }
    }

    /** The start of the minute that was written last, or 0. */
    long lastMillis() throws IOException {
        Map.Entry<String, Long> last = GrowingFile.sizes(disk, NAMES).lastEntry();
        long[] millis = {0};
        if (last != null) {
            new HistoryFile(disk, last.getKey(), warnings).read(List.of(), row -> millis[0] = row.epochMillis());
        }
        return millis[0];
    }

    /** The names of the files that may have minutes in a span, by their days. */
    private NavigableMap<String, List<String>> days(long fromMillis, long untilMillis) throws IOException {
        NavigableMap<String, List<String>> days = new TreeMap<>();
        for (String name : GrowingFile.sizes(disk, NAMES).keySet()) {
            try {
                long startMillis = LocalDate.parse(part(name, 2)).toEpochDay() * Durations.DAY;
                if (startMillis < untilMillis && startMillis + Durations.DAY > fromMillis) {
                    days.computeIfAbsent(part(name, 2), day -> new ArrayList<>())
                            .add(name);
                }
            } catch (DateTimeException notOurs) {
                warnings.accept(disk.pathOf(name) + " is not named after a day, and is passed over");
            }
        }
        return days;
    }

    /** All that were recorded on the days of a span. */
    public List<Channel> channels(long fromMillis, long untilMillis) throws IOException {
        Map<String, Channel> channels = new LinkedHashMap<>();
        for (List<String> names : days(fromMillis, untilMillis).values()) {
            for (String name : names) {
                new HistoryFile(disk, name, warnings).channels.forEach(channel -> channels.put(channel.key(), channel));
            }
        }
        return List.copyOf(channels.values());
    }

    /** The minutes that begin in a span, in their order. */
    public void read(List<Channel> wanted, long fromMillis, long untilMillis, Consumer<Row> visitor)
            throws IOException {
        read(wanted, fromMillis, untilMillis, List.of(), visitor);
    }

    /** With {@code unwritten} rows of the wanted channels. */
    void read(List<Channel> wanted, long fromMillis, long untilMillis, List<Row> unwritten, Consumer<Row> visitor)
            throws IOException {
        NavigableMap<String, List<String>> days = days(fromMillis, untilMillis);
        unwritten.forEach(row -> days.putIfAbsent(dayOf(row.epochMillis()), List.of()));
        for (Map.Entry<String, List<String>> day : days.entrySet()) {
            NavigableMap<Long, Row> rows = new TreeMap<>();
            Consumer<Row> gather = row -> rows.merge(row.epochMillis(), row, Row::merge);
            for (String name : day.getValue()) {
                new HistoryFile(disk, name, warnings).read(wanted, gather);
            }
            unwritten.stream()
                    .filter(row -> dayOf(row.epochMillis()).equals(day.getKey()))
                    .forEach(gather);
            rows.tailMap(fromMillis, true).values().stream()
                    .takeWhile(row -> row.epochMillis() < untilMillis)
                    .forEach(visitor);
        }
    }
}
