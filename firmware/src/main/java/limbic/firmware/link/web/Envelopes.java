package limbic.firmware.link.web;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import limbic.firmware.api.EventText;
import limbic.firmware.journal.Row;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** One channel's minutes, gathered into even stretches that keep their least and their greatest. */
final class Envelopes {
    private final long fromMillis;
    private final long widthMillis;
    private final double[] least;
    private final double[] greatest;
    private final double[] sums;
    private final int[] counts;
    private @Nullable Row lowest;
    private @Nullable Row highest;

    Envelopes(long fromMillis, long widthMillis, int stretches) {
        this.fromMillis = fromMillis;
        this.widthMillis = widthMillis;
        counts = new int[stretches];
        sums = new double[stretches];
        least = new double[stretches];
        Arrays.fill(least, Double.NaN);
        greatest = least.clone();
    }

    void add(Row minute) {
        if (Float.isNaN(minute.mean(0))) {
            return;
        }
        int at = (int) ((minute.epochMillis() - fromMillis) / widthMillis);
        boolean first = counts[at]++ == 0;
        least[at] = first ? minute.least(0) : Math.min(least[at], minute.least(0));
        greatest[at] = first ? minute.greatest(0) : Math.max(greatest[at], minute.greatest(0));
        sums[at] += minute.mean(0);
        lowest = lowest == null || minute.least(0) < lowest.least(0) ? minute : lowest;
        highest = highest == null || minute.greatest(0) > highest.greatest(0) ? minute : highest;
    }

    /** NaN if that time is in no stretch with a reading. */
    double meanAt(long epochMillis) {
        long at = Math.floorDiv(epochMillis - fromMillis, widthMillis);
        return at < 0 || at >= counts.length ? Double.NaN : sums[(int) at] / counts[(int) at];
    }

    /** Empty without a reading. */
    Optional<Plot> plot(String title, ZoneId zone, String unit) {
        long[] starts = LongStream.range(0, counts.length)
                .map(at -> fromMillis + at * widthMillis)
                .toArray();
        return Optional.ofNullable(lowest)
                .map(any -> Plot.overTime(
                                title,
                                zone,
                                LongStream.of(starts)
                                        .mapToDouble(millis -> millis / 1000.0)
                                        .toArray())
                        .in(unit)
                        .add(
                                "average",
                                Plot.Role.ACTUAL,
                                LongStream.of(starts).mapToDouble(this::meanAt).toArray())
                        .add("lowest", Plot.Role.LOW, least)
                        .add("highest", Plot.Role.HIGH, greatest));
    }

    String describe(EventText text, String unit) {
        if (lowest == null || highest == null) {
            return "";
        }
        return "on average "
                + Words.number(
                        DoubleStream.of(sums).sum() / IntStream.of(counts).sum(), unit)
                + ", lowest " + Words.number(lowest.least(0), unit) + " at " + text.minute(lowest.epochMillis())
                + ", highest " + Words.number(highest.greatest(0), unit) + " at " + text.minute(highest.epochMillis())
                + ".";
    }
}
