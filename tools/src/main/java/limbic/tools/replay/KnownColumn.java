package limbic.tools.replay;

import java.util.Arrays;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.tools.series.Playback;
import limbic.tools.series.Recording;

/** A recorded column whose future the model may see: its mean in each step. */
public final class KnownColumn implements KnownAhead {
    /** The coarsest weather forecasts have a point every six hours. */
    private static final long LONGEST_BRIDGE_MILLIS = 6 * Durations.HOUR;

    private final String name;
    private final StepGrid grid;
    private final float[] means;
    private long firstIndex = Long.MIN_VALUE;
    private int lastPlace;
    private int samples;

    public KnownColumn(Recording recording, int column, StepGrid grid, long steps) {
        this(recording.columns().get(column), 1, recording, column, grid, steps);
    }

    KnownColumn(String name, double scale, Recording recording, int column, StepGrid grid, long steps) {
        this.name = name;
        this.grid = grid;
        means = new float[(int) steps];
        Arrays.fill(means, Float.NaN);
        new Playback(recording, grid, any -> Counting.NONE)
                .play((epochMillis, values) -> add(grid.index(epochMillis), (float) (scale * values[column])));
        bridge(LONGEST_BRIDGE_MILLIS / (grid.startMillis(1) - grid.startMillis(0)));
    }

    /** As on a board, straight lines join points that are further apart than a step. */
    private void bridge(long longestSteps) {
        for (int place = 0, last = -1; place < means.length; place++) {
            if (!Float.isNaN(means[place])) {
                for (int between = last + 1; last >= 0 && place - last <= longestSteps && between < place; between++) {
                    means[between] = means[last] + (means[place] - means[last]) * (between - last) / (place - last);
                }
                last = place;
            }
        }
    }

    private void add(long index, float value) {
        firstIndex = firstIndex == Long.MIN_VALUE ? index : firstIndex;
        int place = (int) (index - firstIndex);
        if (Float.isFinite(value)) {
            samples = place == lastPlace ? samples + 1 : 1;
            means[place] = samples == 1 ? value : means[place] + (value - means[place]) / samples;
            lastPlace = place;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double at(long epochMillis) {
        long place = grid.index(epochMillis) - firstIndex;
        return place >= 0 && place < means.length ? means[(int) place] : Double.NaN;
    }
}
