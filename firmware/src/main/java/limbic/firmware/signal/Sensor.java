package limbic.firmware.signal;

import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.meter.Meter;
import limbic.firmware.meter.Rise;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;
import limbic.hal.device.Excursions;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's present value, which is NaN unless it is healthy. A failure outlasts a restart, until a reading ends it.
 */
public final class Sensor implements Persistent {
    private static final List<Health> HEALTHS = List.of(Health.values());

    /** A silence is stored from this share of {@code stale_after} on, so that a healthy sensor causes no writes. */
    private static final int OVERDUE_PART = 3;

    private final SensorSpec spec;
    private final SensorSpec.Checks checks;
    private final long staleNanos;
    private final long stuckNanos;
    private final double perNanos;
    private final Rise rise = new Rise();
    private final @Nullable Meter meter;
    private final Filter filter;
    private final Excursions excursions = new Excursions();
    private Health health = Health.WAITING;
    private double value = Double.NaN;
    private double before = Double.NaN;
    private double atLeast = Double.NEGATIVE_INFINITY;
    private double atMost = Double.POSITIVE_INFINITY;
    private double standIn = Double.NaN;
    private boolean fresh;
    private boolean repeated;
    private int spikes;
    private boolean started;
    private long lastNanos;
    private long silentNanos;
    private double lastRaw = Double.NaN;
    private long unchangedNanos;

    public Sensor(SensorSpec spec) {
        this.spec = spec;
        checks = spec.checks();
        staleNanos = checks.staleMillis() * Durations.NANOS_PER_MILLI;
        stuckNanos = checks.stuckMillis() * Durations.NANOS_PER_MILLI;
        perNanos = (double) spec.counting().perMillis() * Durations.NANOS_PER_MILLI;
        filter = new Filter(spec.smoothing());
        meter = spec.counting().meter(spec.calibration()::apply, staleNanos, rise);
    }

    /**
     * Called every cycle.
     *
     * @param raw NaN if no reading came
     * @param pulseNanos when the newest pulse began, where the reading is a count of pulses
     */
    public void update(long nowNanos, double raw, long pulseNanos, boolean busFailed) {
        beginCycle();
        long passedNanos = started ? nowNanos - lastNanos : 0;
        started = true;
        lastNanos = nowNanos;
        silentNanos = Math.min(silentNanos + passedNanos, staleNanos);
        unchangedNanos = Math.min(unchangedNanos + passedNanos, stuckNanos);
        fresh = !Double.isNaN(raw) && take(nowNanos, raw, pulseNanos);
        if (fresh) {
            silentNanos = 0;
        } else if (silentNanos >= staleNanos) {
            health = busFailed ? Health.BUS_ERROR : Health.STALE;
        }
    }

    /** In place of {@link #update}, when it is known at once to have no value, as a sum is if a term has none. */
    public void lose(Health why) {
        beginCycle();
        // Waiting for a term is no sign that the sum's own fault has ended.
        health = !why.failed() && (health == Health.OUT_OF_RANGE || health == Health.STUCK) ? health : why;
        atLeast = Double.NEGATIVE_INFINITY;
        atMost = Double.POSITIVE_INFINITY;
    }

    /** For one that a controller works out: its value, or if that is NaN, why it has none. */
    public void supply(long nowNanos, double figure, Health lack) {
        if (Double.isNaN(figure)) {
            lose(lack);
        } else {
            update(nowNanos, figure, 0, false);
        }
    }

    /** As {@link #lose}, where the raw reading is known to lie between two bounds. */
    public void bound(Health why, double leastRaw, double mostRaw) {
        lose(why);
        if (meter == null && spec.calibration() instanceof Calibration.Linear line) {
            atLeast = Math.min(line.apply(leastRaw), line.apply(mostRaw));
            atMost = Math.max(line.apply(leastRaw), line.apply(mostRaw));
        }
    }

    private void beginCycle() {
        before = value();
        standIn = Double.NaN;
        fresh = false;
        repeated = false;
        rise.clear();
        excursions.clear();
    }

    /** After its update: the reading is one that its sender sent for an earlier cycle. */
    public void markRepeated() {
        repeated = true;
    }

    /** After its update: an estimate of its value, which is used if it has failed and nothing else is known of it. */
    public void standIn(double estimate) {
        standIn = health.failed() && health != Health.SATURATED && isInRange(estimate) ? estimate : Double.NaN;
    }

    /** Before its update, on a board. */
    public void noteTheDate(Moment now) {
        filter.noteTheDate(now);
    }

    /** Before each update, with any number that changes at local midnight. */
    public void noteTheDay(long nowNanos, long day) {
        if (meter != null) {
            meter.noteTheDay(nowNanos, day);
        }
    }

    /** After its update: raw readings that came and went since the last sample. A filter is there to ignore those. */
    public void addExcursion(double lowRaw, double highRaw, long lastedNanos) {
        double one = spec.calibration().apply(lowRaw);
        double other = spec.calibration().apply(highRaw);
        if (meter == null && spec.smoothing().isNone() && (isInRange(one) || isInRange(other))) {
            one = isInRange(one) ? one : other;
            other = isInRange(other) ? other : one;
            excursions.add(Math.min(one, other), Math.max(one, other), lastedNanos);
        }
    }

    /** Returns whether the reading is a sign of life. */
    private boolean take(long nowNanos, double raw, long pulseNanos) {
        double reading = spec.calibration().apply(raw);
        // A failed reading is no sign that it has moved. A counter's range is its rate's, which is not known yet.
        if (meter != null || isInRange(reading)) {
            unchangedNanos = raw == lastRaw ? unchangedNanos : 0;
            lastRaw = raw;
        }
        if (meter != null && Math.abs(reading) <= SensorSpec.Checks.LARGEST) {
            reading = meter.read(nowNanos, raw, pulseNanos) * perNanos;
            if (Double.isNaN(reading)) {
                atMost = meter.mostRate(nowNanos) * perNanos;
                atLeast = atMost < Double.POSITIVE_INFINITY || onlyRises() ? 0 : Double.NEGATIVE_INFINITY;
                // In a file nothing holds from one row to the next.
                return meter.isAlive() && staleNanos > 0;
            }
        }
        judge(nowNanos, reading, spec.calibration().clipping(raw));
        return true;
    }

    private boolean onlyRises() {
        return !spec.counting().net() && spec.calibration().rises();
    }

    private boolean isInRange(double reading) {
        return reading >= checks.least() && reading <= checks.most();
    }

    /** A reading that is out of range never reaches the filter. A median outvotes a few, as it does any spike. */
    private void judge(long nowNanos, double reading, int clipping) {
        spikes = isInRange(reading) && clipping == 0
                ? Math.max(0, spikes - 1)
                : Math.min(spikes + 1, spec.smoothing().medianOf());
        boolean outvoted = health == Health.OK && spikes <= spec.smoothing().medianOf() / 2;
        if (!isInRange(reading)) {
            health = outvoted ? health : Double.isNaN(reading) ? Health.BROKEN_CIRCUIT : Health.OUT_OF_RANGE;
            return;
        }
        if (health != Health.OK) {
            filter.forgetIfOlder(nowNanos, staleNanos);
        }
        value = filter.apply(nowNanos, reading);
        if (Double.isNaN(value)) {
            return;
        }
        if (clipping != 0 && !outvoted) {
            boolean higher = (clipping > 0) == spec.calibration().rises();
            atLeast = higher ? value : Double.NEGATIVE_INFINITY;
            atMost = higher ? Double.POSITIVE_INFINITY : value;
            health = Health.SATURATED;
        } else {
            health = stuckNanos > 0 && unchangedNanos >= stuckNanos ? Health.STUCK : Health.OK;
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

    /** Its value, or the estimate that stands in for it. */
    public double bestValue() {
        return isEstimated() ? standIn : value();
    }

    /** Whether it has failed, and an estimate stands in. */
    public boolean isEstimated() {
        return !Double.isNaN(standIn);
    }

    /** Its value, or what is known of it without one: at the end of a converter's range, or before a second pulse. */
    public double atLeast() {
        return health == Health.OK ? value : isBounded() ? atLeast : Double.NEGATIVE_INFINITY;
    }

    public double atMost() {
        return health == Health.OK ? value : isBounded() ? atMost : Double.POSITIVE_INFINITY;
    }

    private boolean isBounded() {
        return health == Health.WAITING || health == Health.SATURATED;
    }

    /** Its value, or the end of its converter's range where it is beyond that. */
    public double nearest() {
        return health != Health.SATURATED
                ? value()
                : Double.isFinite(atLeast) ? atLeast : Double.isFinite(atMost) ? atMost : Double.NaN;
    }

    /** Whether a reading came in this cycle. Otherwise its value is a held one. */
    public boolean isFresh() {
        return fresh;
    }

    /** Whether a reading came that its sender had not sent before. */
    public boolean isNew() {
        return fresh && !repeated;
    }

    /** Values that it had between the last sample and this one. */
    public Excursions excursions() {
        return excursions;
    }

    /** The least or the greatest of all that it has read from the last sample to this one. */
    public double extreme(boolean greatest) {
        double extreme = excursions.extreme(Double.isNaN(before) ? value() : before, greatest);
        return greatest ? Math.max(value(), extreme) : Math.min(value(), extreme);
    }

    /** Whether its total keeps falling, although it is not known to be a net one. */
    public boolean runsBackwards() {
        return meter != null && meter.runsBackwards();
    }

    /** What a counter counted in this cycle, as its rate times nanoseconds. */
    public double rise() {
        return rise.amount * perNanos;
    }

    /** The device's own total in the same unit, or NaN if it keeps none. */
    public double total() {
        return meter == null ? Double.NaN : meter.total() * perNanos;
    }

    /** The time in which it counted its rise. */
    public long spanNanos() {
        return rise.spanNanos;
    }

    /** How long before this cycle that time ended. */
    public long lateNanos() {
        return rise.lateNanos;
    }

    /** The part of that time that no earlier cycle accounted for. It is 0 if nothing was settled in this cycle. */
    public long coveredNanos() {
        return rise.coveredNanos;
    }

    /** Whether a later reading may yet revise what a counter has reported. */
    public boolean inDoubt() {
        return meter != null && meter.inDoubt();
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        boolean overdue = health == Health.WAITING || silentNanos > staleNanos / OVERDUE_PART;
        int storedHealth = state.exchange(HEALTHS.indexOf(health.failed() ? health : Health.WAITING));
        long storedSilence = state.exchange(overdue ? silentNanos : 0);
        double storedRaw = state.exchange(stuckNanos > 0 ? lastRaw : Double.NaN);
        unchangedNanos = state.exchange(unchangedNanos);
        filter.exchange(state, spec.calibration().apply(1));
        if (state.restores()) {
            health = HEALTHS.get(storedHealth);
            silentNanos = storedSilence;
            lastRaw = storedRaw;
        }
    }
}
