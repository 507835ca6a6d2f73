package limbic.firmware.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.state.Disk;
import limbic.firmware.text.Words;

/** The samples around alarms on a disk: a file for each, named after its record in the journal. */
public record CaptureFiles(Disk disk, Consumer<String> warnings) {
    /** Some sensors around one alarm. */
    public record Capture(List<Channel> channels, List<Row> rows) {
        public Stream<Row> rowsOf(List<Channel> wanted) {
            int[] places = HistoryFile.places(wanted, channels);
            return rows.stream().map(row -> row.select(places));
        }
    }

    /** With the record's number, its time as it was written, and the alarm. */
    private static final Pattern NAMES = Pattern.compile("alarm-(\\d{12})-(\\d{1,18})-(\\w+)");

    private static String part(String name, int group) {
        return NAMES.matcher(name).replaceFirst("$" + group);
    }

    GrowingFile begin(Entry raising) {
        String name = String.format(
                Locale.ROOT,
                "alarm-%012d-%d-%s",
                raising.number(),
                Math.max(0, raising.epochMillis()),
                Words.slug(raising.name()));
        return new GrowingFile(disk, name, 0);
    }

    /** The alarm that takes the most room loses its oldest, so that a frequent one pushes no other out. */
    void trim(long mostBytes) throws IOException {
        NavigableMap<String, Long> sizes = GrowingFile.sizes(disk, NAMES);
        while (sizes.values().stream().mapToLong(Long::longValue).sum() > mostBytes) {
            Map<String, Long> byAlarm = new HashMap<>();
            sizes.forEach((name, bytes) -> byAlarm.merge(part(name, 3), bytes, Long::sum));
            String largest = Collections.max(byAlarm.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            String oldest = sizes.keySet().stream()
                    .filter(name -> part(name, 3).equals(largest))
                    .findFirst()
                    .orElseThrow();
            disk.delete(oldest);
            sizes.remove(oldest);
        }
    }

    /** Its times move with the record's, if a late date has put that right. */
    public Optional<Capture> of(Entry raising) throws IOException {
        for (String name : GrowingFile.sizes(disk, NAMES).descendingKeySet()) {
            if (Long.parseLong(part(name, 1)) == raising.number()) {
                long shiftMillis = raising.epochMillis() - Long.parseLong(part(name, 2));
                HistoryFile file = new HistoryFile(disk, name, warnings);
                List<Row> rows = new ArrayList<>();
                file.read(file.channels, row -> rows.add(row.movedBy(shiftMillis)));
                return rows.isEmpty() ? Optional.empty() : Optional.of(new Capture(file.channels, rows));
            }
        }
        return Optional.empty();
    }
}
