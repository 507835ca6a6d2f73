package limbic.tools.series;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.OptionalLong;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * A column as a signal in time, to be read from its beginning on. A value holds until the next row. A running total
 * gives its rise an hour instead, which held since the row before.
 */
public final class HeldColumn implements Closeable {
    private static final int LEAST_HOURLY_ROWS = 6;

    private final Spool.Cursor cursor;
    private final int cell;
    private final long lagMillis;
    private final @Nullable Sensor total;

    /** In a file of changes, a total that gives no more rows has stopped rising. */
    private final double finalRate;

    private final Spacing spacing = new Spacing();
    private long firstMillis;
    private long rowMillis = Long.MIN_VALUE;
    private long gapMillis;
    private long longestGapMillis;
    private long hourlyRows;
    private long hourlyUntilMillis = Long.MIN_VALUE;
    private boolean ended;
    private double value = Double.NaN;

    HeldColumn(Spool.Cursor cursor, int column, Counting counting, boolean onChange, long lagMillis) {
        this.lagMillis = lagMillis;
        this.cursor = cursor;
        cell = column + 1;
        total = counting.counts() ? new Sensor(SensorSpec.recorded("", counting)) : null;
        finalRate = onChange ? 0 : Double.NaN;
    }

    /** NaN where it is unknown. Times must not go back. */
    public double at(long epochMillis) {
        try {
            return total == null ? held(epochMillis) : rate(total, epochMillis);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@link #at}, but NaN between rows that are further apart than this. */
    public double across(long epochMillis, long longestMillis) {
        double found = at(epochMillis);
        return (ended ? epochMillis - rowMillis : gapMillis) <= longestMillis ? found : Double.NaN;
    }

    private double held(long epochMillis) throws IOException {
        while (!ended && rowMillis <= epochMillis) {
            value = rowMillis == Long.MIN_VALUE ? Double.NaN : cursor.row[cell];
            advance();
        }
        return value;
    }

    private double rate(Sensor meter, long epochMillis) throws IOException {
        while (!ended && (rowMillis <= epochMillis || Double.isNaN(value))) {
            long beforeMillis = rowMillis;
            advance();
            if (!ended && rowMillis > beforeMillis) {
                meter.update((rowMillis - firstMillis) * Durations.NANOS_PER_MILLI, cursor.row[cell], 0, false);
                value = meter.value();
            }
        }
        if (ended) {
            return finalRate;
        }
        return (rowMillis - epochMillis) * Durations.NANOS_PER_MILLI <= meter.coveredNanos() ? value : Double.NaN;
    }

    private void advance() throws IOException {
        do {
            ended = !cursor.advance();
        } while (!ended && cursor.row[cell] == DataFile.UNCHANGED);
        long nextMillis = (long) cursor.row[0] + lagMillis;
        if (ended || nextMillis == rowMillis) {
            return;
        }
        if (rowMillis == Long.MIN_VALUE) {
            firstMillis = nextMillis;
        } else {
            gapMillis = nextMillis - rowMillis;
            spacing.add(gapMillis);
            hourlyRows = gapMillis == Durations.HOUR ? hourlyRows + 1 : 0;
            hourlyUntilMillis = hourlyRows >= LEAST_HOURLY_ROWS ? nextMillis : hourlyUntilMillis;
            longestGapMillis = Math.max(longestGapMillis, gapMillis);
        }
        rowMillis = nextMillis;
    }

    /** Half of the time that has been read lies between rows about this far apart, or further. */
    public long spacingMillis() {
        return spacing.medianOverTimeMillis();
    }

    /** The end of the last stretch of hourly rows, which is all that Home Assistant keeps after ten days. */
    public OptionalLong hourlyUntilMillis() {
        return hourlyUntilMillis == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(hourlyUntilMillis);
    }

    public long longestGapMillis() {
        return longestGapMillis;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
