package limbic.tools.table;

import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import limbic.firmware.text.Durations;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;

/** The minutes in which a logger of tags wrote any row, whether or not its tag is wanted. */
final class Activity {
    private static final int DAY_MINUTES = 24 * 60;
    private static final long HOUR_MINUTES = 60;

    /** An outage is longer than this, and so many times as long as the gaps in which half of the time lies. */
    private static final long SHORTEST_MINUTES = 2 * HOUR_MINUTES;

    private static final int USUAL_GAPS = 10;
    private static final int TELLING_GAPS = 20;

    /** By day, two bits for each minute: whether it has a row, and whether one of them says 0. */
    private final NavigableMap<Long, BitSet> days = new TreeMap<>();

    private final RowTimes times;
    private final int valueColumn;

    private interface GapVisitor {
        void visit(long fromMinute, long minutes, boolean afterAZero);
    }

    Activity(RowTimes times, int valueColumn) {
        this.times = times;
        this.valueColumn = valueColumn;
    }

    /** For each row, in the file's order. */
    void see(Row row) {
        boolean zero = Numbers.parse(row.cell(valueColumn).replace(',', '.'), false) == 0;
        times.epochMillis(row).ifPresent(epochMillis -> wrote(epochMillis, zero));
    }

    private void wrote(long epochMillis, boolean zero) {
        int bit = 2 * Math.floorMod(Math.floorDiv(epochMillis, Durations.MINUTE), DAY_MINUTES);
        days.computeIfAbsent(Math.floorDiv(epochMillis, Durations.DAY), day -> new BitSet())
                .set(bit, bit + (zero ? 2 : 1));
    }

    /** A silence after a 0 is a device that was switched off. */
    Outages outages() {
        long usual = usualMinutes();
        NavigableMap<Long, Long> found = new TreeMap<>();
        forEachGap((from, minutes, afterAZero) -> {
            if (minutes > Math.max(SHORTEST_MINUTES, USUAL_GAPS * usual) && !afterAZero) {
                found.put((from + usual) * Durations.MINUTE, (from + minutes) * Durations.MINUTE);
            }
        });
        Outages silences = new Outages(new TreeMap<>(found));
        found.entrySet().removeIf(silence -> comesDaily(silence.getKey(), silence.getValue(), silences));
        return new Outages(found);
    }

    /** A device's rest does: another silence has begun by about the same time on the day before or after. */
    private static boolean comesDaily(long fromMillis, long untilMillis, Outages silences) {
        long millis = fromMillis + Durations.HOUR;
        return silences.cover(millis - Durations.DAY)
                || (millis + Durations.DAY >= untilMillis && silences.cover(millis + Durations.DAY));
    }

    /** Hourly statistics and rests at 0 tell nothing of the pace of other rows. */
    private long usualMinutes() {
        NavigableMap<Long, Long> counts = new TreeMap<>();
        forEachGap((from, minutes, afterAZero) -> counts.merge(minutes, afterAZero ? 0L : 1L, Long::sum));
        long others = counts.values().stream().mapToLong(Long::longValue).sum() - counts.getOrDefault(HOUR_MINUTES, 0L);
        if (others >= TELLING_GAPS) {
            counts.remove(HOUR_MINUTES);
        }
        long rest = counts.entrySet().stream()
                        .mapToLong(gap -> gap.getKey() * gap.getValue())
                        .sum()
                / 2;
        for (Map.Entry<Long, Long> gap : counts.entrySet()) {
            rest -= gap.getKey() * gap.getValue();
            if (rest < 0) {
                return gap.getKey();
            }
        }
        return 0;
    }

    private void forEachGap(GapVisitor visitor) {
        long last = Long.MIN_VALUE;
        boolean zero = false;
        for (Map.Entry<Long, BitSet> day : days.entrySet()) {
            BitSet bits = day.getValue();
            for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 2)) {
                long minute = day.getKey() * DAY_MINUTES + bit / 2;
                if (last != Long.MIN_VALUE) {
                    visitor.visit(last, minute - last, zero);
                }
                last = minute;
                zero = bits.get(bit + 1);
            }
        }
    }
}
