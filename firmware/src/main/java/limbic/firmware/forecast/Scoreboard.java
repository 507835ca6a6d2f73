package limbic.firmware.forecast;

import java.util.Arrays;
import limbic.firmware.forecast.model.History;
import limbic.firmware.forecast.model.Naive;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/**
 * The errors of the forecasts that were really issued, at each horizon, beside those of both baselines on the same
 * steps.
 *
 * <p>Keeping every forecast until it falls due takes the square of the horizon. A board keeps 24 for each horizon, and
 * so scores a longer one only at every second, third or later step.
 */
public final class Scoreboard {
    /** Who is scored. */
    public enum Entry {
        MODEL(0),
        PERSISTENCE(1),
        SEASONAL(2);

        private final int row;

        Entry(int row) {
            this.row = row;
        }
    }

    private static final int SLOTS_ON_A_BOARD = 24;
    private static final int LEAST_MEMORY_STEPS = 200;
    private static final int ENTRIES = Entry.values().length;

    private final int horizon;
    private final int seasonSteps;
    private final int slots;
    private final double forgettingFactor;
    private final History history;
    private final float[] pending;
    private final float[] lastErrors;
    private final double[] counts;
    private final double[] squares;
    private final double[] magnitudes;
    private long now;
    private int newest;

    private Scoreboard(Shape shape, int slots, double forgettingFactor) {
        horizon = shape.horizon();
        seasonSteps = Math.max(1, shape.seasonSteps());
        this.slots = Math.min(slots, horizon);
        this.forgettingFactor = forgettingFactor;
        history = new History(horizon + seasonSteps);
        pending = new float[horizon * this.slots];
        lastErrors = new float[horizon];
        counts = new double[horizon];
        squares = new double[ENTRIES * horizon];
        magnitudes = new double[ENTRIES * horizon];
        interrupt();
    }

    /** Remembers about a week, or 200 steps if that is longer. */
    static Scoreboard recent(Shape shape) {
        return new Scoreboard(shape, SLOTS_ON_A_BOARD, 1 - 1.0 / Math.max(LEAST_MEMORY_STEPS, 7 * shape.seasonSteps()));
    }

    /** Scores every forecast, and forgets none. */
    public static Scoreboard complete(Shape shape) {
        return new Scoreboard(shape, shape.horizon(), 1);
    }

    /** Starts a step, and scores the forecasts that were made for it. */
    public void settle(float actual) {
        now++;
        newest = (int) (now % slots);
        history.add(actual);
        for (int h = 0; h < horizon; h++) {
            int slot = slot(h, h + 1);
            lastErrors[h] = slot < 0 ? Float.NaN : actual - pending[slot];
            if (!Float.isNaN(lastErrors[h])) {
                double kept = 1 - (1 - forgettingFactor) * stride(h);
                counts[h] = kept * counts[h] + 1;
                add(Entry.MODEL, h, kept, lastErrors[h]);
                add(Entry.PERSISTENCE, h, kept, actual - history.held(h + 1));
                add(Entry.SEASONAL, h, kept, actual - Naive.forecast(history, seasonSteps, h + 1, h + 1));
            }
        }
    }

    /** Keeps the forecast issued in this step. One that is not to be scored is all NaN. */
    public void record(float[] expected) {
        for (int h = 0; h < horizon; h++) {
            int slot = slot(h, 0);
            if (slot >= 0) {
                pending[slot] = expected[h];
            }
        }
    }

    /** Most horizons take the short way, which has no division. */
    private int stride(int h) {
        return h < slots ? 1 : h / slots + 1;
    }

    /** Where the forecast that was issued so many steps ago is kept, or -1 if it is not. */
    private int slot(int h, int back) {
        long issued = now - back;
        if (issued < 0) {
            return -1;
        }
        if (h < slots) {
            return h * slots + (newest >= back ? newest - back : newest - back + slots);
        }
        int stride = stride(h);
        return issued % stride != 0 ? -1 : h * slots + (int) (issued / stride % slots);
    }

    private void add(Entry entry, int h, double kept, double error) {
        int at = entry.row * horizon + h;
        squares[at] = kept * squares[at] + error * error;
        magnitudes[at] = kept * magnitudes[at] + Math.abs(error);
    }

    void forget() {
        interrupt();
        Arrays.fill(counts, 0);
        Arrays.fill(squares, 0);
        Arrays.fill(magnitudes, 0);
    }

    void interrupt() {
        history.forget();
        Arrays.fill(pending, Float.NaN);
    }

    /** Actual minus expected at each horizon in the last step, or NaN. */
    public float[] lastErrors() {
        return lastErrors;
    }

    /** Over the horizons {@code first} to {@code last}, counted from 1. NaN if nothing was scored. */
    public double rmse(Entry entry, int first, int last) {
        return Math.sqrt(mean(squares, entry, first, last));
    }

    public double mae(Entry entry, int first, int last) {
        return mean(magnitudes, entry, first, last);
    }

    /** How many forecasts one step ahead were scored. */
    public long scored() {
        return Math.round(counts[0]);
    }

    /** The baseline with the lower RMSE over all horizons. */
    public Entry betterBaseline() {
        return rmse(Entry.SEASONAL, 1, horizon) < rmse(Entry.PERSISTENCE, 1, horizon)
                ? Entry.SEASONAL
                : Entry.PERSISTENCE;
    }

    /** 1 − RMSE / the better baseline's RMSE: above 0 the model is worth having. NaN if that is not known. */
    public double skill() {
        double baseline = rmse(betterBaseline(), 1, horizon);
        return baseline > 0 ? 1 - rmse(Entry.MODEL, 1, horizon) / baseline : Double.NaN;
    }

    /** The same in words, which follow "its RMSE is". */
    public String verdict() {
        if (Double.isNaN(skill())) {
            return "not known yet";
        }
        long percent = Math.round(100 * Math.abs(skill()));
        return percent == 0
                ? "no better than a naive forecast's"
                : percent + (skill() > 0 ? "% better" : "% worse") + " than a naive forecast's";
    }

    /** Each horizon weighs the same, however often it was scored. */
    private double mean(double[] sums, Entry entry, int first, int last) {
        double total = 0;
        int horizons = 0;
        for (int h = first - 1; h < last; h++) {
            if (counts[h] > 0) {
                total += sums[entry.row * horizon + h] / counts[h];
                horizons++;
            }
        }
        return total / horizons;
    }

    void exchange(State state) {
        now = state.exchange(now);
        newest = (int) (now % slots);
        history.exchange(state);
        state.exchange(pending);
        state.exchange(counts);
        state.exchange(squares);
        state.exchange(magnitudes);
    }
}
