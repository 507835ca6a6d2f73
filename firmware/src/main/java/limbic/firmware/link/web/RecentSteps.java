package limbic.firmware.link.web;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import limbic.firmware.api.Snapshot;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;

/** A target's last steps, each with what was forecast for it a step before. The loop fills it, and never allocates. */
final class RecentSteps implements Forecast.Listener {
    /** Two days of quarter-hours. */
    private static final int STEPS = 192;

    private static final int MEASURED = 0;
    private static final int EXPECTED = 1;
    private static final int LOW = 2;
    private static final int HIGH = 3;

    private final Forecast source;
    private final int target;

    /** By line, a ring whose newest step is at {@link #newest}. It has one more place, for the step in progress. */
    private final float[][] lines = new float[4][STEPS + 1];

    private final float[][] copied = new float[4][STEPS + 1];
    private int newest;
    private int copiedNewest;
    private long newestMillis;
    private long copiedMillis;

    RecentSteps(Forecast source, int target) {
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

    /** Empty while there is nothing to draw. */
    Optional<Plot> plot(String title, ZoneId zone, Snapshot.Target now, boolean current) {
        long stepMillis = now.spec.stepMillis();
        long firstAheadMillis = current ? now.firstStepMillis : copiedMillis + stepMillis;
        int past = firstAheadMillis == copiedMillis + stepMillis ? STEPS : 0;
        while (past > 0 && Float.isNaN(copied[MEASURED][after(copiedNewest, STEPS + 2 - past)])) {
            past--;
        }
        int first = past;
        double[] seconds = new double[past + (current ? now.spec.horizon() : 0)];
        if (seconds.length == 0) {
            return Optional.empty();
        }
        Arrays.setAll(seconds, i -> (firstAheadMillis + (i - first) * stepMillis) / 1000.0);
        Plot plot = Plot.overTime(title, zone, seconds)
                .add("measured", Plot.Role.ACTUAL, line(MEASURED, past, seconds.length, now.outlook))
                .add("forecast", Plot.Role.MODEL, line(EXPECTED, past, seconds.length, now.outlook));
        List<Double> levels = now.spec.quantiles();
        if (levels.size() > 1) {
            plot.add(
                            Words.number(100 * levels.get(0)) + "%",
                            Plot.Role.LOW,
                            line(LOW, past, seconds.length, now.outlook))
                    .add(
                            Words.number(100 * levels.get(levels.size() - 1)) + "%",
                            Plot.Role.HIGH,
                            line(HIGH, past, seconds.length, now.outlook));
        }
        return Optional.of(plot);
    }

    private double[] line(int line, int past, int length, Outlook outlook) {
        double[] values = new double[length];
        for (int i = 0; i < past; i++) {
            values[i] = copied[line][after(copiedNewest, STEPS + 2 - past + i)];
        }
        for (int i = past; i < length; i++) {
            values[i] = line == MEASURED ? Double.NaN : ahead(outlook, line)[i - past];
        }
        return values;
    }
}
