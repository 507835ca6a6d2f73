package limbic.firmware.anomaly.wear;

import limbic.firmware.learn.State;

/** Holds one sensor's days against its {@link Reference}. */
final class DailyWatch {
    /** Tuned: a lasting shift is at least so many units. */
    private static final double SLACK = 1.25;

    /** Tuned: others explain a sensor if they leave less than this share of its hourly variance. */
    private static final double MOST_UNEXPLAINED = 0.2;

    /** Tuned: its unit is at least this share of its deviation, and so many times what is left, as loose ties drift. */
    private static final double LEAST_SHARE = 0.03;

    private static final double LOOSENESS = 8;

    /** Tuned: but of a yield, which falls to this share of its mean each day, that least is at most the second. */
    private static final double RESTING = 0.05;

    private static final double LEAST_YIELD = 0.12;

    /** A steady sensor's days differ by less than these shares of its level and of its deviation. */
    private static final double STEADY_LEVEL = 0.01;

    private static final double STEADY_SPREAD = 0.3;

    /** Tuned: the residual of a fortnight ago is put down to the season, up to so many usual ones. */
    private static final double MOST_DRIFT = 1.5;

    private static final int DRIFT_FROM = 10;
    private static final int DRIFT_DAYS = 8;

    /** Tuned: a load's peak lies so many times as far above its mean as its low lies below. */
    private static final double PEAKY = 1.35;

    private static final int LEAST_DAYS = 5;

    /** A day is judged by its familiar hours if they are this share of all. */
    private static final double LEAST_FAMILIAR = 0.2;

    /** With so few days, their spread is too often too small. It is widened by 1 + this / their number. */
    private static final double FEW_DAYS = 3;

    /** The errors so far are of no use once the reference's own have grown by this factor, as without an input. */
    private static final double MOST_GROWTH = 2;

    final Column column;
    final Cusum cusum = new Cusum(SLACK);
    final Standby standby = new Standby();
    final Days residuals = new Days();
    final Days means = new Days();
    final Days highs = new Days();
    final Days lows = new Days();

    /** Whether other sensors explain it. */
    boolean explained;

    /** The usual size of a day's residual, or NaN for a sensor that is not judged. */
    double unit = Double.NaN;

    /** The deviation of its normal days' means. */
    double spread;

    private final Reference reference;
    private final Days normalResiduals = new Days();
    private final Days normalMeans = new Days();
    private final double[] believed = new double[Days.KEPT];
    private final Day today = new Day();
    private double formerError;
    private double drift;

    DailyWatch(Column column, Reference reference) {
        this.column = column;
        this.reference = reference;
    }

    /** After the columns have ended their hour. */
    void addHour(Column[] columns, float hourOfWeek, boolean faulty) {
        if (Float.isNaN(column.mean)) {
            return;
        }
        standby.addHour(column.mean, hourOfWeek);
        float[] row = reference.row(columns, Hours.NONE, hourOfWeek);
        boolean known = reference.fitted && Reference.isWhole(row);
        today.add(
                column,
                known ? column.mean - reference.model.estimate(row) : Double.NaN,
                known && reference.model.isFamiliar(row),
                faulty);
    }

    /**
     * A day is judged by its hours without a sudden fault, unless that stood {@code throughout}. It is {@code normal}
     * if it had next to none, and no shift stands.
     */
    void endDay(long day, boolean throughout, boolean normal, double sensitivity) {
        boolean familiar = today.familiarShare() >= LEAST_FAMILIAR;
        double residual = today.residual(familiar);
        if (!cusum.stands() && reference.fitted) {
            measure();
        }
        if (Double.isNaN(unit)) {
            cusum.clear();
        } else if (!Double.isNaN(residual) && (cusum.stands() || familiar || throughout)) {
            cusum.add(sensitivity * (residual - drift) / unit, day);
        }
        residuals.add(residual);
        means.add(today.mean());
        highs.add(today.highest());
        lows.add(today.lowest());
        if (normal) {
            normalResiduals.add(familiar ? residual : Double.NaN);
            normalMeans.add(today.mean());
        }
        today.clear();
    }

    /**
     * A sensor that others explain is held to its usual residual. One that is steady by itself must move by all of its
     * deviation. One that wanders, as the weather does, is not judged.
     */
    private void measure() {
        if (reference.error > MOST_GROWTH * formerError) {
            normalResiduals.forget();
        }
        formerError = reference.error;
        int count = normalResiduals.believed(believed);
        double usual = Math.sqrt(meanSquare(count, 0));
        double lately = normalResiduals.mean(DRIFT_FROM, DRIFT_DAYS);
        int days = normalMeans.believed(believed);
        spread = Math.sqrt(meanSquare(days, mean(days)));
        double hourly = reference.model.deviation();
        double deviation = Math.sqrt(hourly * hourly + column.noiseSquare());
        double level = Math.abs(reference.model.mean());
        explained = reference.unexplained() < MOST_UNEXPLAINED;
        if (count < LEAST_DAYS) {
            unit = Double.NaN;
        } else if (explained) {
            double least = deviation * Math.max(LEAST_SHARE, LOOSENESS * reference.unexplained());
            boolean restsAtZero = Math.abs(lows.mean(0, Days.KEPT)) < RESTING * level;
            unit = Math.max(usual * (1 + FEW_DAYS / count), restsAtZero ? Math.min(least, LEAST_YIELD * level) : least);
        } else {
            boolean steady = usual < STEADY_LEVEL * level && usual < STEADY_SPREAD * deviation;
            unit = steady ? Math.max(deviation, STEADY_LEVEL * level) : Double.NaN;
        }
        drift = Double.isNaN(lately) ? 0 : Math.max(-MOST_DRIFT * usual, Math.min(MOST_DRIFT * usual, lately));
    }

    /** Whether its days are those of a load: near the low for most of the time, with peaks well above it. */
    boolean isPeaky() {
        double mean = means.mean(0, Days.KEPT);
        double low = lows.mean(0, Days.KEPT);
        double high = highs.mean(0, Days.KEPT);
        return high > 2 * low && (high - mean > PEAKY * (mean - low) || low < -standby.usual());
    }

    private double mean(int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += believed[k];
        }
        return sum / count;
    }

    private double meanSquare(int count, double about) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += (believed[k] - about) * (believed[k] - about);
        }
        return sum / count;
    }

    void dropNewest(int days) {
        normalResiduals.dropNewest(days);
        normalMeans.dropNewest(days);
    }

    void forget() {
        cusum.clear();
        standby.forget();
        residuals.forget();
        means.forget();
        highs.forget();
        lows.forget();
        dropNewest(Days.KEPT);
        today.clear();
        unit = Double.NaN;
        explained = false;
    }

    void exchange(State state) {
        cusum.exchange(state);
        standby.exchange(state);
        residuals.exchange(state);
        means.exchange(state);
        highs.exchange(state);
        lows.exchange(state);
        normalResiduals.exchange(state);
        normalMeans.exchange(state);
        today.exchange(state);
        explained = state.exchange(explained);
        unit = state.exchange(unit);
        spread = state.exchange(spread);
        formerError = state.exchange(formerError);
        drift = state.exchange(drift);
    }
}
