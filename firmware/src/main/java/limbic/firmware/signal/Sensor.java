package limbic.firmware.signal;

import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A sensor's present value, which is NaN unless it is healthy. */
public final class Sensor {
    private final SensorSpec spec;
    private final SensorSpec.Checks checks;
    private final long staleNanos;
    private final double perNanos;
    private final Rise rise = new Rise();
    private final @Nullable Meter meter;
    private final Filter filter;
    private Health health = Health.WAITING;
    private double value = Double.NaN;
    private boolean started;
    private long readNanos;
    private double lastRaw = Double.NaN;
    private long changedNanos;

    public Sensor(SensorSpec spec) {
        this.spec = spec;
        checks = spec.checks();
        staleNanos = checks.staleMillis() * Durations.NANOS_PER_MILLI;
        perNanos = (double) spec.counting().perMillis() * Durations.NANOS_PER_MILLI;
        filter = new Filter(spec.smoothing());
        meter = spec.counting().meter(spec.calibration(), staleNanos, rise);
    }

    /**
     * Called every cycle.
     *
     * @param raw NaN if no reading came
     * @param pulseNanos when the newest pulse began, where the reading is a count of pulses
     */
    public void update(long nowNanos, double raw, long pulseNanos, boolean busFailed) {
        if (!started) {
            started = true;
            readNanos = nowNanos;
        }
        rise.clear();
        if (!Double.isNaN(raw) && take(nowNanos, raw, pulseNanos)) {
            readNanos = nowNanos;
        } else if (nowNanos - readNanos >= staleNanos) {
            health = busFailed ? Health.BUS_ERROR : Health.STALE;
        }
    }

    /** In place of {@link #update}, when it is known at once to have no value, as a sum is if a term has none. */
    public void lose(Health why) {
        rise.clear();
        health = why;
    }

    /** Returns whether the reading is a sign of life. */
    private boolean take(long nowNanos, double raw, long pulseNanos) {
        changedNanos = raw == lastRaw ? changedNanos : nowNanos;
        lastRaw = raw;
        double reading = spec.calibration().apply(raw);
        if (meter != null && Math.abs(reading) <= SensorSpec.Checks.LARGEST) {
            reading = meter.read(nowNanos, raw, pulseNanos) * perNanos;
            if (Double.isNaN(reading)) {
                // In a file nothing holds from one row to the next.
                return meter.isAlive() && staleNanos > 0;
            }
        }
        judge(nowNanos, reading);
        return true;
    }

    private void judge(long nowNanos, double reading) {
        if (health != Health.OK && health != Health.OUT_OF_RANGE) {
            filter.reset();
        }
        value = Math.abs(reading) <= SensorSpec.Checks.LARGEST ? filter.apply(nowNanos, reading) : reading;
        if (!(value >= checks.least() && value <= checks.most())) {
            health = Double.isNaN(value) ? Health.BROKEN_CIRCUIT : Health.OUT_OF_RANGE;
        } else {
            boolean stuck = checks.stuckMillis() > 0
                    && nowNanos - changedNanos >= checks.stuckMillis() * Durations.NANOS_PER_MILLI;
            health = stuck ? Health.STUCK : Health.OK;
        }
    }

    public SensorSpec spec() {
        return spec;
    }

    public Health health() {
        return health;
    }

    public double value() {
        return health == Health.OK ? value : Double.NaN;
    }

    /** Whether its total keeps falling, although it is not known to be a net one. */
    public boolean runsBackwards() {
        return meter != null && meter.runsBackwards();
    }

    /** What a counter counted in this cycle, as its rate times nanoseconds. */
    public double rise() {
        return rise.amount * perNanos;
    }

    /** The time in which it counted that. */
    public long spanNanos() {
        return rise.spanNanos;
    }

    /** The part of that time that no earlier cycle accounted for. It is 0 if nothing was settled in this cycle. */
    public long coveredNanos() {
        return rise.coveredNanos;
    }

    /** Whether a later reading may yet revise what a counter has reported. */
    boolean inDoubt() {
        return meter != null && meter.inDoubt();
    }
}
