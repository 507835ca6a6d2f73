package limbic.tools.series;

import java.io.IOException;
import java.math.BigDecimal;
import limbic.firmware.text.Durations;
import limbic.tools.table.DataFile;
import limbic.tools.table.Outages;

/**
 * Puts back the last poll before a change, in a total that is stored on change. That poll found the total as it was, so
 * the change came after it.
 */
final class UnstoredPolls {
    /** A gap so many times as long as a poll had polls in it. */
    private static final int LEAST_POLLS = 4;

    /** A smaller rise, in steps of the last digit, may have crept up through the whole gap. */
    private static final int LEAST_STEPS = 5;

    /** A rise of more than this many of the next did not come within one poll. */
    private static final double MOST_RISES = 1.5;

    private record Reading(double millis, double total) {}

    private UnstoredPolls() {}

    /**
     * That column alone. The rows of the others stay, since they show that the logger was alive. After its last
     * reading, at {@code lastMillis}, each is a poll.
     */
    static Spool.Cursor restored(Spool spool, int column, long pollMillis, long lastMillis, Outages outages)
            throws IOException {
        Spool restored = new Spool(1);
        Reading before = new Reading(Double.NaN, Double.NaN);
        Reading last = before;
        try (Spool.Cursor source = spool.open()) {
            while (source.advance()) {
                Reading next = new Reading(source.row[0], source.row[column + 1]);
                if (next.total != DataFile.UNCHANGED) {
                    double failedMillis =
                            Double.isNaN(last.total) ? Double.NaN : (double) outages.nextChange((long) last.millis);
                    if (Double.isNaN(next.total)) {
                        restored.add(new double[] {next.millis - 1, last.total});
                    } else if (failedMillis < next.millis
                            && failedMillis - last.millis
                                    >= LEAST_POLLS * (double) Math.min(pollMillis, Durations.HOUR)) {
                        restored.add(new double[] {failedMillis - 1, last.total});
                    } else if (wasIdleUntilAReset(before, last, next, (double) pollMillis)) {
                        restored.add(new double[] {next.millis - (double) pollMillis, last.total});
                    } else if (beganABurst(before, last, next)) {
                        restored.add(new double[] {last.millis - (next.millis - last.millis), before.total});
                    }
                    before = last;
                    last = next;
                }
                restored.add(new double[] {next.millis, next.millis > (double) lastMillis ? last.total : next.total});
            }
        }
        // The open cursor outlasts the file's name.
        try (Spool sorted = restored.sorted()) {
            return sorted.open();
        }
    }

    /** A logger that wrote the 0 of a reset was running. */
    private static boolean wasIdleUntilAReset(Reading before, Reading last, Reading next, double pollMillis) {
        return next.total == 0
                && last.total > 0
                && next.millis - last.millis >= LEAST_POLLS * Math.max(pollMillis, last.millis - before.millis);
    }

    private static boolean beganABurst(Reading before, Reading first, Reading next) {
        double rise = first.total - before.total;
        return first.millis - before.millis >= LEAST_POLLS * (next.millis - first.millis)
                && rise > 0
                && rise <= MOST_RISES * (next.total - first.total)
                && rise >= LEAST_STEPS * Math.min(lastDigit(first.total), lastDigit(next.total));
    }

    private static double lastDigit(double total) {
        return Math.pow(
                10, -Math.max(0, BigDecimal.valueOf(total).stripTrailingZeros().scale()));
    }
}
