package limbic.tools.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.table.DataFile;
import limbic.tools.table.Outages;
import org.jspecify.annotations.Nullable;

/**
 * A column as a signal in time, to be read from its beginning on. A value holds until the next row, unless an outage
 * lies between. A running total gives its rate instead, which held since the row before.
 */
public final class HeldColumn implements Means {
    private final Spool.Cursor cursor;
    private final int cell;
    private final Rules rules;
    private final @Nullable Sensor total;
    private final OwnRises ownRises = new OwnRises();

    private long firstMillis;
    private long rowMillis = Long.MIN_VALUE;
    private long heldUntilMillis;
    private long outageMillis;
    private boolean ended;

    /** Up to the row that was read last, it is unknown, then 0, then this value, and then unknown again. */
    private double value = Double.NaN;

    private long idleFromMillis = Long.MIN_VALUE;
    private long fromMillis = Long.MIN_VALUE;
    private long untilMillis = Long.MAX_VALUE;

    /** Whether a total's rise was spread over a time without readings. */
    private boolean bridged;

    /** The last row that had no reading, or came after a gap. */
    private long unreadMillis = Long.MIN_VALUE;

    /**
     * @param spacing of the rows that count: in a file of changes all, since any shows that the logger was alive
     * @param lagMillis how long after a row's time it was read
     */
    record Rules(
            Spacing spacing,
            boolean ofChanges,
            long lagMillis,
            double scale,
            Outages outages,
            LocalCalendar calendar) {}

    HeldColumn(Spool.Cursor cursor, int column, Counting counting, Rules rules) {
        this.cursor = cursor;
        this.rules = rules;
        cell = column + 1;
        total = counting.counts() ? new Sensor(SensorSpec.recorded("", counting)) : null;
    }

    /** NaN where it is unknown. Times must not go back. */
    public double at(long epochMillis) {
        try {
            while (!ended && (rowMillis <= epochMillis || (total != null && untilMillis <= epochMillis))) {
                if (total == null) {
                    readValue();
                } else {
                    readRise(total);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (epochMillis < idleFromMillis
                || epochMillis >= untilMillis
                || (total == null && rules.outages.cover(epochMillis))) {
            return Double.NaN;
        }
        return epochMillis < fromMillis ? 0 : value * ownRises.factorAt(epochMillis);
    }

    /** Over the part of that time that is known. A rise that was spread over an outage says nothing of a short part. */
    @Override
    public double mean(long startMillis, long endMillis) {
        double area = 0;
        long knownMillis = 0;
        for (long millis = startMillis; millis < endMillis; ) {
            double now = at(millis);
            long nextMillis = Math.min(endMillis, nextChange(millis));
            if (!Double.isNaN(now)
                    && !(bridged && millis >= fromMillis && untilMillis - fromMillis > 2 * (endMillis - startMillis))) {
                area += now * (double) (nextMillis - millis);
                knownMillis += nextMillis - millis;
            }
            millis = nextMillis;
        }
        // A short part of a burst says little of what the whole time added.
        return total != null && 2 * knownMillis < endMillis - startMillis ? Double.NaN : area / (double) knownMillis;
    }

    private long nextChange(long millis) {
        long nextMillis = millis < idleFromMillis ? idleFromMillis : millis < fromMillis ? fromMillis : untilMillis;
        nextMillis = Math.min(ownRises.nextChange(millis), nextMillis > millis ? nextMillis : Long.MAX_VALUE);
        return Math.min(ended ? Long.MAX_VALUE : rowMillis, Math.min(nextMillis, rules.outages.nextChange(millis)));
    }

    private void readValue() throws IOException {
        if (rowMillis != Long.MIN_VALUE && cursor.row[cell] != DataFile.UNCHANGED) {
            value = rules.scale * cursor.row[cell];
        }
        long beforeMillis = rowMillis;
        advance();
        untilMillis = heldUntilMillis;
        outageMillis += ended || beforeMillis == Long.MIN_VALUE
                ? 0
                : rowMillis
                        - heldUntilMillis
                        + (Double.isNaN(value) ? 0 : rules.outages.overlapMillis(beforeMillis, heldUntilMillis));
        outageMillis +=
                Double.isNaN(value) && beforeMillis != Long.MIN_VALUE && !ended ? untilMillis - beforeMillis : 0;
    }

    /** Reads on until a rise is settled. A doubt may be reported as idle time at first, and be revised. */
    private void readRise(Sensor meter) throws IOException {
        idleFromMillis = Long.MAX_VALUE;
        long readMillis = rowMillis;
        for (advance(); !ended; advance()) {
            unreadMillis = heldUntilMillis < rowMillis || Double.isNaN(cursor.row[cell]) ? rowMillis : unreadMillis;
            if (rowMillis > readMillis && cursor.row[cell] != DataFile.UNCHANGED) {
                readMillis = rowMillis;
                long nanos = (rowMillis - firstMillis) * Durations.NANOS_PER_MILLI;
                meter.noteTheDay(nanos, rules.calendar.date(rowMillis));
                meter.update(nanos, cursor.row[cell], 0, false);
                if (!Double.isNaN(cursor.row[cell])) {
                    ownRises.read(rowMillis, cursor.row[cell]);
                }
                if (meter.coveredNanos() > 0) {
                    untilMillis = rowMillis - meter.lateNanos() / Durations.NANOS_PER_MILLI;
                    fromMillis = untilMillis - meter.spanNanos() / Durations.NANOS_PER_MILLI;
                    idleFromMillis = Math.min(idleFromMillis, fromMillis);
                    value = meter.value();

                    // A total that is the same after a gap did not rise in it.
                    bridged = value != 0
                            && (unreadMillis > fromMillis || rules.outages.overlapMillis(fromMillis, untilMillis) > 0);
                    outageMillis += bridged ? Math.max(0, untilMillis - fromMillis - rules.spacing.usualMillis()) : 0;
                    ownRises.settle(
                            fromMillis,
                            untilMillis,
                            value
                                    * (double) (untilMillis - fromMillis)
                                    / (double) meter.spec().counting().perMillis());
                    if (!meter.inDoubt() || value != 0) {
                        return;
                    }
                }
            }
        }
        fromMillis = Long.MAX_VALUE;
    }

    private void advance() throws IOException {
        do {
            ended = !cursor.advance();
        } while (!ended && !rules.ofChanges && cursor.row[cell] == DataFile.UNCHANGED);
        long nextMillis = ended ? Long.MAX_VALUE : (long) cursor.row[0] + rules.lagMillis;
        if (rowMillis == Long.MIN_VALUE) {
            firstMillis = nextMillis;
            heldUntilMillis = nextMillis;
        } else {
            heldUntilMillis = rules.spacing.heldUntil(rowMillis, nextMillis);
        }
        rowMillis = ended ? rowMillis : nextMillis;
    }

    /** How much of the time that has been read lay in outages, or in rows without a value. */
    public long outageMillis() {
        return outageMillis;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }

    public static void close(List<? extends Means> columns) throws IOException {
        for (Means column : columns) {
            column.close();
        }
    }
}
