package limbic.firmware.link.web;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import limbic.firmware.api.Snapshot;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.journal.Channel;
import limbic.firmware.journal.History;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;

/** A target's last steps, each with what was forecast for it a step before. The loop fills it, and never allocates. */
final class RecentSteps implements Forecast.Listener {
    /** Two days of quarter-hours. */
    private static final int STEPS = 192;

    private static final int LEAST_SHOWN = 24;
    private static final int MEASURED = 0;
    private static final int EXPECTED = 1;
    private static final int LOW = 2;
    private static final int HIGH = 3;

    private final Forecast source;
    private final int target;
    private final Channel channel;

    /** By line, a ring whose newest step is at {@link #newest}. It has one more place, for the step in progress. */
    private final float[][] lines = new float[4][STEPS + 1];

    private final float[][] copied = new float[4][STEPS + 1];
    /** The steps before the start, from the history. */
    private @Nullable Envelopes recalled;

    private int newest;
    private int copiedNewest;
    private long newestMillis;
    private long copiedMillis;

    RecentSteps(Forecast source, int target, Channel channel) {
        this.channel = channel;
        this.source = source;
        this.target = target;
        for (float[] line : lines) {
            Arrays.fill(line, Float.NaN);
        }
        source.listen(this);
    }

    @Override
    public void stepped(Forecast forecast) {
        long steps = (forecast.lastStep().startMillis() - newestMillis)
                / forecast.spec().stepMillis();
        // After the clock was set back, all that is kept lies in the future.
        for (long passed = steps > 0 ? Math.min(steps, STEPS + 1) : STEPS + 1; passed > 0; passed--) {
            newest = after(newest, 1);
            for (float[] line : lines) {
                line[after(newest, 1)] = Float.NaN;
            }
        }
        newestMillis = forecast.lastStep().startMillis();
        lines[MEASURED][newest] = forecast.lastStep().values()[target];
        for (int line = EXPECTED; line <= HIGH; line++) {
            lines[line][after(newest, 1)] = ahead(forecast.outlook(target), line)[0];
        }
    }

    private static int after(int place, int steps) {
        return (place + steps) % (STEPS + 1);
    }

    private float[] ahead(Outlook outlook, int line) {
        int quantiles = source.shape().quantiles().size();
        return line == EXPECTED || quantiles == 0
                ? outlook.expected()
                : outlook.quantile(line == LOW ? 0 : quantiles - 1);
    }

    /** On the loop thread, for {@link #plot}. */
    void capture() {
        for (int line = 0; line < lines.length; line++) {
            System.arraycopy(lines[line], 0, copied[line], 0, STEPS + 1);
        }
        copiedNewest = newest;
        copiedMillis = newestMillis;
    }

    /** Once the date is known. The history is not fine enough for steps under a minute. */
    void recall(History history, long nowMillis, ZoneId zone) {
        long stepMillis = source.spec().stepMillis();
        if (recalled == null && stepMillis % Durations.MINUTE == 0) {
            StepGrid grid = StepGrid.of(stepMillis, LocalCalendar.of(zone));
            int steps = (int) Math.max(shownSteps(), Math.min(Durations.DAY / stepMillis + 1, STEPS));
            long fromMillis = grid.startMillis(grid.index(nowMillis) - steps);
            recalled = new Envelopes(fromMillis, stepMillis, steps);
            try {
                history.read(List.of(channel), fromMillis, fromMillis + steps * stepMillis, recalled::add);
            } catch (IOException | InputException reportedByItsWriter) {
                // The plot begins at the start.
            }
        }
    }

    /** A day, so that a phone has room for the hours, and no fewer than make a curve. */
    private int shownSteps() {
        return (int) Math.max(
                LEAST_SHOWN, Math.min(STEPS, Durations.DAY / source.spec().stepMillis()));
    }

    /** The mean of the step that began then, or NaN. */
    double measured(long startMillis) {
        double kept = kept(MEASURED, startMillis);
        return Double.isNaN(kept) && recalled != null ? recalled.meanAt(startMillis) : kept;
    }

    private double kept(int line, long startMillis) {
        long ago = Math.floorDiv(copiedMillis - startMillis, source.spec().stepMillis());
        return ago < 0 || ago >= STEPS ? Double.NaN : copied[line][after(copiedNewest, STEPS + 1 - (int) ago)];
    }

    /** Empty while there is nothing to draw. */
    Optional<Plot> plot(String title, ZoneId zone, Snapshot.Target now, boolean current, long nowMillis) {
        long stepMillis = now.spec.stepMillis();
        StepGrid grid = StepGrid.of(stepMillis, LocalCalendar.of(zone));
        long aheadMillis = current ? now.firstStepMillis : grid.startMillis(grid.index(nowMillis));
        long[] starts = LongStream.range(-shownSteps(), current ? now.spec.horizon() : 0)
                .map(step -> aheadMillis + step * stepMillis)
                .dropWhile(start -> start < aheadMillis && Double.isNaN(measured(start)))
                .toArray();
        if (starts.length == 0) {
            return Optional.empty();
        }
        IntFunction<double[]> foretold = line -> LongStream.of(starts)
                .mapToDouble(start -> start < aheadMillis
                        ? kept(line, start)
                        : ahead(now.outlook, line)[(int) ((start - aheadMillis) / stepMillis)])
                .toArray();
        Plot plot = Plot.overTime(
                        title,
                        zone,
                        LongStream.of(starts)
                                .mapToDouble(start -> start / 1000.0)
                                .toArray())
                .in(channel.unit())
                .pointOut("now", nowMillis / 1000.0)
                .add(
                        "measured",
                        Plot.Role.ACTUAL,
                        LongStream.of(starts)
                                .mapToDouble(start -> start < aheadMillis ? measured(start) : Double.NaN)
                                .toArray())
                .add("forecast", Plot.Role.MODEL, foretold.apply(EXPECTED));
        if (now.spec.quantiles().size() > 1) {
            plot.add("likely above", Plot.Role.LOW, foretold.apply(LOW))
                    .add("likely below", Plot.Role.HIGH, foretold.apply(HIGH));
        }
        return Optional.of(plot);
    }
}
