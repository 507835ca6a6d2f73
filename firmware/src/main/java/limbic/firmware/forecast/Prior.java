package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.learn.State;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/**
 * Someone else's forecast of the target, such as that of a solar service, which has seen the weather. The outlook is
 *
 * <pre>model + weight × (ratio × theirs − model)</pre>
 *
 * <p>Both start at 1. The ratio of what came to what they said is learned for each hour of the day, which finds shade.
 * The weight is learned by least squares for each horizon.
 */
public final class Prior implements Persistent {
    private static final int HOURS = 24;

    /** What has been seen counts as much as the start after so many days, and fades over so many. */
    private static final double DOUBT_DAYS = 2;

    private static final double MEMORY_DAYS = 30;
    private static final double LARGEST_RATIO = 4;

    private final KnownAhead signal;
    private final long stepMillis;
    private final Knots knots;

    /** By hour: how many days have been seen, and the sums of what came and of what was said. */
    private final double[][] hours = new double[3][HOURS];

    /** By knot: the same count, and the sums of the two products of least squares. */
    private final double[][] fits;

    /** By knot, the model's forecasts and theirs that are yet to come true. */
    private final float[][] pendingModel;

    private final float[][] pendingTheirs;
    private final float[] weightsAtKnots;
    private final float[] weights;
    private final float[] theirs;
    private long index;

    Prior(KnownAhead signal, long stepMillis, int horizon) {
        this.signal = signal;
        this.stepMillis = stepMillis;
        knots = new Knots(horizon);
        fits = new double[3][knots.count()];
        pendingModel = new float[knots.count()][];
        pendingTheirs = new float[knots.count()][];
        Arrays.setAll(pendingModel, knot -> new float[knots.ahead(knot)]);
        Arrays.setAll(pendingTheirs, knot -> new float[knots.ahead(knot)]);
        weightsAtKnots = new float[knots.count()];
        weights = new float[horizon];
        theirs = new float[horizon];
        interrupt();
    }

    /** Takes a finished step, whose reading is NaN unless it may be learned. */
    void settle(long startMillis, float actual) {
        index++;
        double said = signal.at(startMillis + stepMillis / 2);
        if (said > 0 && !Float.isNaN(actual)) {
            add(hours, hour(startMillis), Math.min(1, (double) stepMillis / Durations.HOUR), actual, said);
        }
        for (int knot = 0; knot < pendingModel.length; knot++) {
            double model = pendingModel[knot][slot(knot)];
            double apart = pendingTheirs[knot][slot(knot)] - model;
            if (apart != 0 && !Double.isNaN(apart + actual)) {
                add(fits, knot, (double) stepMillis / Durations.DAY, (actual - model) * apart, apart * apart);
            }
            weightsAtKnots[knot] = (float) ratio(fits, knot, 1);
        }
        knots.blend(weightsAtKnots, weights);
        for (int h = 0; h < theirs.length; h++) {
            long aheadMillis = startMillis + (h + 1) * stepMillis;
            theirs[h] =
                    (float) (ratio(hours, hour(aheadMillis), LARGEST_RATIO) * signal.at(aheadMillis + stepMillis / 2));
        }
    }

    private static void add(double[][] sums, int place, double days, double numerator, double denominator) {
        double kept = 1 - days / MEMORY_DAYS;
        sums[0][place] = kept * sums[0][place] + days;
        sums[1][place] = kept * sums[1][place] + numerator;
        sums[2][place] = kept * sums[2][place] + denominator;
    }

    /** The start's share fades, so that it leaves no lasting bias. */
    private static double ratio(double[][] sums, int place, double largest) {
        double seen = sums[2][place] > 0 ? Math.max(0, Math.min(sums[1][place] / sums[2][place], largest)) : 1;
        return seen + (1 - seen) * Math.exp(-Math.log(2) * sums[0][place] / DOUBT_DAYS);
    }

    /** In UTC, since the sun keeps no summer time. */
    private static int hour(long epochMillis) {
        return Math.floorMod(Math.floorDiv(epochMillis, Durations.HOUR), HOURS);
    }

    private int slot(int knot) {
        return (int) (index % knots.ahead(knot));
    }

    /** After the model has filled the outlook. Its band moves along, and stays as wide. */
    void blendInto(Outlook outlook) {
        float[] expected = outlook.expected();
        for (int knot = 0; knot < pendingModel.length; knot++) {
            pendingModel[knot][slot(knot)] = expected[knots.ahead(knot) - 1];
            pendingTheirs[knot][slot(knot)] = theirs[knots.ahead(knot) - 1];
        }
        for (int h = 0; h < expected.length; h++) {
            float move = Float.isNaN(theirs[h]) ? 0 : weights[h] * (theirs[h] - expected[h]);
            expected[h] = Float.isNaN(expected[h]) ? theirs[h] : expected[h] + move;
            outlook.moveBand(h, move);
        }
    }

    void interrupt() {
        for (float[] pending : pendingModel) {
            Arrays.fill(pending, Float.NaN);
        }
    }

    /** All that gives its state its size and meaning. */
    public String key(String target) {
        return String.join("\t", target, signal.name(), Long.toString(stepMillis), Integer.toString(theirs.length));
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        for (int sum = 0; sum < hours.length; sum++) {
            state.exchange(hours[sum]);
            state.exchange(fits[sum]);
        }
    }
}
