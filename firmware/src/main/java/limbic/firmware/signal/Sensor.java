package limbic.firmware.signal;

import limbic.firmware.text.Durations;

/** A sensor's present value, which is NaN unless it is healthy. */
public final class Sensor {
    /** Larger than any physical quantity, and small enough to square in a float. */
    private static final double LARGEST = 1e18;

    private final SensorSpec spec;
    private final long staleNanos;
    private Health health = Health.WAITING;
    private double value = Double.NaN;
    private boolean started;
    private long readNanos;

    public Sensor(SensorSpec spec) {
        this.spec = spec;
        staleNanos = spec.staleMillis() * Durations.NANOS_PER_MILLI;
    }

    /** Called every cycle. {@code raw} is NaN if no reading came. */
    public void update(long nowNanos, double raw, boolean busFailed) {
        if (!started) {
            started = true;
            readNanos = nowNanos;
        }
        if (!Double.isNaN(raw)) {
            readNanos = nowNanos;
            value = spec.calibration().apply(raw);
            health = Math.abs(value) <= LARGEST ? Health.OK : Health.OUT_OF_RANGE;
        } else if (nowNanos - readNanos >= staleNanos) {
            health = busFailed ? Health.BUS_ERROR : Health.STALE;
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
}
