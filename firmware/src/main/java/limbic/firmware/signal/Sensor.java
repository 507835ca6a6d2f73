package limbic.firmware.signal;

import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A sensor's present value, which is NaN unless it is healthy. */
public final class Sensor {
    private final SensorSpec spec;
    private final SensorSpec.Checks checks;
    private final @Nullable Counter counter;
    private final Filter filter;
    private Health health = Health.WAITING;
    private double value = Double.NaN;
    private boolean started;
    private long readNanos;
    private double lastRaw = Double.NaN;
    private long changedNanos;
    private long coveredNanos;

    public Sensor(SensorSpec spec) {
        this.spec = spec;
        checks = spec.checks();
        filter = new Filter(spec.smoothing());
        counter = spec.counterPerMillis() > 0 ? new Counter(spec.counterPerMillis(), spec.pulsed()) : null;
    }

    /** Called every cycle. {@code raw} is NaN if no reading came. */
    public void update(long nowNanos, double raw, boolean busFailed) {
        if (!started) {
            started = true;
            readNanos = nowNanos;
        }
        coveredNanos = 0;
        if (!Double.isNaN(raw) && take(nowNanos, raw)) {
            readNanos = nowNanos;
        } else if (nowNanos - readNanos >= checks.staleMillis() * Durations.NANOS_PER_MILLI) {
            health = busFailed ? Health.BUS_ERROR : Health.STALE;
        }
    }

    /** Returns false if the reading settles nothing, as a counter's first does not. */
    private boolean take(long nowNanos, double raw) {
        changedNanos = raw == lastRaw ? changedNanos : nowNanos;
        lastRaw = raw;
        double reading = spec.calibration().apply(raw);
        if (counter != null && Math.abs(reading) <= SensorSpec.Checks.LARGEST) {
            reading = counter.rate(nowNanos, reading);
            if (Double.isNaN(reading)) {
                return false;
            }
            coveredNanos = counter.coveredNanos();
        }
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
        return true;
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

    /** A counter's rate times the nanoseconds that it was measured over, if it came in this cycle. Otherwise 0. */
    double rise() {
        return counter == null || coveredNanos == 0 ? 0 : value * counter.spanNanos();
    }

    /** The time that a counter's reading accounts for, if it came in this cycle. Otherwise 0. */
    long coveredNanos() {
        return coveredNanos;
    }
}
