package limbic.firmware.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** One pass through a board's history, for a pipeline beside the loop. */
final class Lesson {
    /** A year of quarter-hours, or five weeks of minutes. */
    private static final long MOST_STEPS = 50_000;

    private static final long LONGEST_MILLIS = 366 * Durations.DAY;

    /** Each sensor's way of adding up, if it has a past. Estimates are made anew. */
    final Map<Integer, Counting> recorded = new HashMap<>();

    private final History history;
    private final List<Channel> sensors;
    private final long stepMillis;
    private final long fromMillis;
    private final long untilMillis;
    private long firstMillis;
    private long minutes;

    Lesson(Config config, History history, long stepMillis, long untilMillis) throws IOException {
        this.history = history;
        this.stepMillis = stepMillis;
        this.untilMillis = untilMillis;
        fromMillis = untilMillis - Math.min(LONGEST_MILLIS / stepMillis, MOST_STEPS) * stepMillis;
        sensors = config.sensors().stream().map(Channel::of).toList();
        int[] places = HistoryFile.places(sensors, history.channels(fromMillis, untilMillis));
        for (int s = 0; s < places.length; s++) {
            if (places[s] >= 0 && !config.sensors().get(s).isLearned()) {
                recorded.put(s, Counting.NONE);
            }
        }
    }

    /** A signal as it was last foretold for each step, and after that as the {@code future} has it. */
    KnownAhead past(KnownAhead future) {
        float[] steps = new float[(int) ((untilMillis - fromMillis) / stepMillis)];
        Arrays.fill(steps, Float.NaN);
        try {
            history.read(List.of(Channel.ahead(future.name())), fromMillis, untilMillis, row -> {
                if ((row.epochMillis() - fromMillis) % stepMillis <= stepMillis / 2) {
                    steps[(int) ((row.epochMillis() - fromMillis) / stepMillis)] = row.mean(0);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new KnownAhead() {
            @Override
            public String name() {
                return future.name();
            }

            @Override
            public double at(long epochMillis) {
                long step = Math.floorDiv(epochMillis - fromMillis, stepMillis);
                return step >= 0 && step < steps.length ? steps[(int) step] : future.at(epochMillis);
            }
        };
    }

    /** From the first minute that has one of the {@code wanted}. Those that are {@code withheld} have no readings. */
    void play(Pipeline pipeline, List<Integer> wanted, LongPredicate withheld) throws IOException {
        double[] readings = new double[sensors.size()];
        float[] held = new float[sensors.size()];
        boolean estimates = !pipeline.estimates().isEmpty();
        Moment moment = new Moment();
        history.read(sensors, fromMillis, untilMillis, row -> {
            boolean counts = !withheld.test(row.epochMillis());
            Arrays.setAll(readings, s -> counts ? reading(row, s, held, estimates) : Double.NaN);
            if (wanted.stream().anyMatch(s -> !Double.isNaN(readings[s]))) {
                firstMillis = minutes++ == 0 ? row.epochMillis() : firstMillis;
            }
            if (minutes > 0) {
                pipeline.cycle(
                        moment.set((row.epochMillis() - firstMillis) * Durations.NANOS_PER_MILLI, row.epochMillis()),
                        readings);
            }
        });
    }

    /** To an estimate, the mean of a minute in which a held value moved on would be a reading that never was. */
    private static double reading(Row row, int sensor, float[] held, boolean estimates) {
        float before = held[sensor];
        held[sensor] = row.least(sensor) == row.greatest(sensor) ? row.least(sensor) : Float.NaN;
        if (estimates && (before == row.least(sensor) || before == row.greatest(sensor))) {
            return before == row.least(sensor) ? row.greatest(sensor) : row.least(sensor);
        }
        return row.mean(sensor);
    }

    /** How much it has played, to the hour if it is that long. */
    long playedMillis() {
        long millis = minutes * Durations.MINUTE;
        return millis < Durations.HOUR ? millis : millis - millis % Durations.HOUR;
    }
}
