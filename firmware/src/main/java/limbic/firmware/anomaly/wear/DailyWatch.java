package limbic.firmware.anomaly.wear;

import limbic.firmware.learn.State;

/** Holds one sensor's days against its {@link Reference}. */
final class DailyWatch {
    /** Tuned: a lasting shift is at least so many units. */
    private static final double SLACK = 1.25;

    /**
     * Tuned: others explain a sensor if they leave less than this share of its hourly variance, or twice that without
     * curves and clock.
     */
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

    /** An hour is heavy, or light, if its expected value is so many deviations from the mean. */
    private static final double HEAVY_DEVIATIONS = 0.8;

    /**
     * A shift of so many hourly errors that showed in every hour ends when so many hours have under this share of it.
     */
    private static final double GROSS_ERRORS = 6;

    private static final int QUIET_HOURS = 2;
    private static final double QUIET_SHARE = 0.25;

    /** A day is idle if a sensor that rests at zero, and what is expected of it, stay below this share of its mean. */
    private static final double IDLE_SHARE = 0.3;

    /**
     * By which the unit grows while the reference learns nothing, and a loose one's until it has learned past a gap.
     */
    private static final double LENIENCE = 2;

    private static final int GAP_DAYS = 4;

    final Column column;
    final Cusum cusum = new Cusum(SLACK);
    final Standby standby = new Standby();
    final Days residuals = new Days();
    final Days heavyResiduals = new Days();
    final Days lightResiduals = new Days();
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
    private double evenShift = Double.NaN;
    private int quietHours;
    private int lenientDays;

    DailyWatch(Column column, Reference reference) {
        this.column = column;
        this.reference = reference;
    }

    /** After the columns have ended their hour. Returns whether a shift has ended with it. */
    boolean addHour(Column[] columns, float hourOfWeek) {
        if (Float.isNaN(column.mean)) {
            return false;
        }
        standby.addHour(column.mean, hourOfWeek);
        float[] row = reference.row(columns, Hours.NONE, hourOfWeek);
        double estimate = reference.fitted && Reference.isWhole(row) ? reference.model.estimate(row) : Double.NaN;
        double residual = column.mean - estimate;
        boolean familiar = reference.model.isFamiliar(row);
        double load = (estimate - reference.model.mean()) / reference.model.deviation();
        today.add(Day.MEANS, column.mean, true);
        today.add(Day.KNOWN, residual, true);
        today.add(Day.FAMILIAR, residual, familiar);
        today.add(Day.HEAVY, residual, load > HEAVY_DEVIATIONS);
        today.add(Day.LIGHT, residual, load < -HEAVY_DEVIATIONS);
        today.cover(column, residual);
        quietHours = residual / evenShift < QUIET_SHARE ? quietHours + 1 : 0;
        if (quietHours < QUIET_HOURS) {
            return false;
        }
        cusum.clear();
        today.clear();
        evenShift = Double.NaN;
        return true;
    }

    /**
     * A day is {@code normal} if it had next to no sudden fault, and no shift stands. One that does leaves the
     * reference {@code stale}.
     */
    void endDay(long day, boolean normal, boolean stale, double sensitivity) {
        boolean familiar = today.share(Day.FAMILIAR) >= LEAST_FAMILIAR;
        double residual = wasIdle() ? Double.NaN : today.mean(familiar ? Day.FAMILIAR : Day.KNOWN);
        if (!cusum.stands() && reference.fitted) {
            measure();
        }
        judge(day, residual, familiar, stale, sensitivity);
        double least = residual > 0 ? today.leastResidual : today.mostResidual;
        boolean gross = cusum.score() > 0 && Math.abs(residual) > GROSS_ERRORS * reference.error;
        evenShift = gross && least / residual > 2 * QUIET_SHARE ? residual : Double.NaN;
        residuals.add(residual);
        heavyResiduals.add(today.mean(Day.HEAVY));
        lightResiduals.add(today.mean(Day.LIGHT));
        means.add(today.mean(Day.MEANS));
        highs.add(today.highest);
        lows.add(today.lowest);
        if (normal) {
            normalResiduals.add(familiar ? residual : Double.NaN);
            normalMeans.add(means.at(0));
        }
        today.clear();
    }

    private void judge(long day, double residual, boolean familiar, boolean stale, double sensitivity) {
        boolean gap =
                Double.isNaN(today.mean(Day.MEANS)) && Double.isNaN(means.mean(0, GAP_DAYS - 1)) && reference.fitted;
        lenientDays = gap ? 2 * Hours.WAITING_DAYS : Math.max(0, lenientDays - 1);
        boolean lenient = !cusum.stands() && (stale || (lenientDays > 0 && !reference.isTight()));
        if (Double.isNaN(unit)) {
            cusum.clear();
        } else if (!Double.isNaN(residual) && (cusum.stands() || familiar)) {
            cusum.add(sensitivity * (residual - drift) / (lenient ? LENIENCE * unit : unit), day);
        }
    }

    /** A machine that stands still shows no wear. */
    private boolean wasIdle() {
        double most = today.mean(Day.MEANS) - Math.min(0, today.mean(Day.KNOWN));
        return restsAtZero() && most < IDLE_SHARE * reference.model.mean();
    }

    private boolean restsAtZero() {
        return Math.abs(lows.mean(0, Days.KEPT)) < RESTING * Math.abs(reference.model.mean());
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
        explained = reference.unexplained() < MOST_UNEXPLAINED && reference.leftByLines < 2 * MOST_UNEXPLAINED;
        if (count < LEAST_DAYS) {
            unit = Double.NaN;
        } else if (explained) {
            double least = deviation * Math.max(LEAST_SHARE, LOOSENESS * reference.unexplained());
            least = reference.isTight() ? least : Math.max(least, STEADY_LEVEL * level);
            unit = Math.max(
                    usual * (1 + FEW_DAYS / count), restsAtZero() ? Math.min(least, LEAST_YIELD * level) : least);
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
        heavyResiduals.forget();
        lightResiduals.forget();
        means.forget();
        highs.forget();
        lows.forget();
        dropNewest(Days.KEPT);
        today.clear();
        unit = Double.NaN;
        explained = false;
        evenShift = Double.NaN;
    }

    void exchange(State state) {
        cusum.exchange(state);
        standby.exchange(state);
        residuals.exchange(state);
        heavyResiduals.exchange(state);
        lightResiduals.exchange(state);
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
        lenientDays = state.exchange(lenientDays);
        evenShift = state.exchange(evenShift);
    }
}
