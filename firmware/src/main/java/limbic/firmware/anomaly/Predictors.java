package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/** Which of a group's sensors others can be predicted from, in this sample. Each mask has a bit for each sensor. */
final class Predictors {
    /** So many samples in a row are no passing thing. */
    static final int LASTING_SAMPLES = 8;

    /** A sensor that swings back gradually scores more than this as it does. */
    private static final double WELL_WITHIN = 0.5;

    /** A sensor that reports only now and then is held for this many of its usual gaps. */
    private static final double HELD_GAPS = 2;

    /** Of a switch's stroke. */
    private static final double OPPOSITE_SHARE = 0.75;

    /** Tuned: the leeway is the square of how many deviations the weather is off, up to this. */
    private static final double MOST_LEEWAY = 4;

    private static final double GAP_MEMORY = 16;

    /** How long a saturation lingers in the means of the residuals. */
    private static final int SATURATED_SAMPLES = 32;

    /** Missing for longer than is usual for it, or abnormal by itself. */
    long unusable;

    /** Blamed for a relation that has come apart, until its own relations hold again. */
    long suspects;

    /** Resting at a limit and expected beyond it, or lately so. A shut valve cannot follow a line any further. */
    long saturated;

    private final SensorMonitor[] monitors;
    private final long[] saturatedSamples;
    private final long[] gaps;
    private final double[] usualGaps;
    private final double[] leeways;
    private long wandering;
    private boolean weatherFound;
    private int blamed;
    private int blamedSamples;

    Predictors(SensorMonitor[] monitors) {
        this.monitors = monitors;
        gaps = new long[monitors.length];
        saturatedSamples = gaps.clone();
        usualGaps = new double[monitors.length];
        leeways = usualGaps.clone();
    }

    /** Returns whether a sensor has jumped back after being of no use for a lasting time. */
    boolean read(RelationFeatures features) {
        boolean back = false;
        unusable = 0;
        for (int s = 0; s < monitors.length; s++) {
            boolean missing = Double.isNaN(monitors[s].evidence.value);
            if (!missing) {
                // One outage is no habit.
                usualGaps[s] += (Math.min((double) gaps[s], 2 * usualGaps[s] + 2) + Float.MIN_NORMAL - usualGaps[s])
                        / GAP_MEMORY;
            }
            gaps[s] = missing ? gaps[s] + 1 : 0;
            if (monitors[s].isSound()) {
                back |= features.unusedSamples(s) >= LASTING_SAMPLES && monitors[s].evidence.score < WELL_WITHIN;
                features.put(s, monitors[s].evidence.value);
            } else if (missing && gaps[s] <= HELD_GAPS * usualGaps[s] && features.unusedSamples(s) == 0) {
                features.put(s, features.present(s));
            } else {
                features.skip(s);
                unusable |= 1L << s;
            }
        }
        return back;
    }

    void findSaturated(Relation[] onOthers, RelationFeatures features) {
        saturated = 0;
        for (int s = 0; s < monitors.length; s++) {
            int side = monitors[s].restingSide();
            boolean beyond = side != 0 && -side * onOthers[s].residual(features.values) > onOthers[s].spread;
            saturatedSamples[s] = beyond ? SATURATED_SAMPLES : Math.max(0, saturatedSamples[s] - 1);
            saturated |= saturatedSamples[s] > 0 ? 1L << s : 0;
        }
    }

    /** Once a block. */
    void findTheWeather() {
        wandering = 0;
        weatherFound = true;
        for (int s = 0; s < monitors.length; s++) {
            wandering |= monitors[s].wanders() ? 1L << s : 0;
        }
    }

    boolean knowsTheWeather() {
        return weatherFound;
    }

    /**
     * While all is normal: how far each sensor that wanders has been, of late, from where its relations were learned.
     */
    void measureTheWeather(RelationFeatures features, Gram gram, RelationFit fit) {
        if (!weatherFound) {
            findTheWeather();
        }
        for (long rest = wandering; rest != 0; rest &= rest - 1) {
            int s = Long.numberOfTrailingZeros(rest);
            int mean = (s + 1) * RelationFeatures.A_SENSOR - 1;
            double deviations = (features.values[mean] - gram.mean(mean)) / fit.deviation(s);
            leeways[s] = fit.deviation(s) > 0 ? Math.min(MOST_LEEWAY, deviations * deviations) : 1;
        }
        for (int s = 0; s < monitors.length; s++) {
            monitors[s].leeway = leeway(fit.onOthers[s].reliesOn);
        }
    }

    /**
     * By what the edges of a relation among these sensors widen. A straight line does not hold in weather that is new.
     */
    double leeway(long sensors) {
        double leeway = 1;
        for (long rest = sensors & wandering; rest != 0; rest &= rest - 1) {
            leeway = Math.max(leeway, leeways[Long.numberOfTrailingZeros(rest)]);
        }
        return leeway;
    }

    boolean anyCameIntoUse() {
        boolean any = false;
        for (SensorMonitor monitor : monitors) {
            any |= monitor.cameIntoUse;
        }
        return any;
    }

    /** A switch is wrong only where the others all but say the opposite. By its own past, every switching would be. */
    double mostScore(int sensor, double residual, Evidence.Standard standard) {
        if (!monitors[sensor].isSwitch()) {
            return Double.POSITIVE_INFINITY;
        }
        boolean opposite = Math.abs(residual) > OPPOSITE_SHARE * monitors[sensor].stroke();
        return opposite && standard == Evidence.Standard.OTHER_SENSORS ? Double.POSITIVE_INFINITY : 0;
    }

    /** Those that the relations should be fitted without. */
    long toAvoid(RelationFeatures features) {
        long avoided = suspects;
        for (int s = 0; s < monitors.length; s++) {
            avoided |= features.unusedSamples(s) >= LASTING_SAMPLES ? 1L << s : 0;
        }
        return avoided;
    }

    /** Once a sample, with {@link Evidence#NOBODY} if none is. Returns whether that sensor has become a suspect. */
    boolean blame(int sensor, double abnormal) {
        for (int s = 0; s < monitors.length; s++) {
            suspects &= monitors[s].evidence.score < abnormal ? ~(1L << s) : -1;
        }
        blamedSamples = sensor == blamed && sensor != Evidence.NOBODY ? blamedSamples + 1 : 0;
        blamed = sensor;
        if (blamedSamples < LASTING_SAMPLES) {
            return false;
        }
        suspects |= 1L << sensor;
        return true;
    }

    boolean isSuspect(int sensor) {
        return (suspects >> sensor & 1) != 0;
    }

    void exchange(State state) {
        suspects = state.exchange(suspects);
        state.exchange(gaps);
        state.exchange(saturatedSamples);
        state.exchange(usualGaps);
        blamed = state.exchange(blamed);
        blamedSamples = state.exchange(blamedSamples);
    }
}
