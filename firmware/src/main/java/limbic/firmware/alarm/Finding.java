package limbic.firmware.alarm;

import limbic.firmware.anomaly.Evidence;
import limbic.firmware.anomaly.wear.Projection;
import limbic.firmware.anomaly.wear.Shift;

/** The evidence behind a verdict, for the log. It is reused. */
public final class Finding {
    public static final long NO_LEAD = -1;

    private final Evidence evidence = new Evidence();
    private final Shift shift = new Shift();
    private final Projection projection = new Projection();
    private double value = Double.NaN;
    private int sensor;
    private long leadMillis = NO_LEAD;
    private boolean estimated;

    public void copy(Finding other) {
        set(other.value, other.sensor, other.leadMillis);
        estimated = other.estimated;
        evidence.copy(other.evidence);
        shift.copy(other.shift);
        projection.copy(other.projection);
    }

    public void set(double newValue, int newSensor, long newLeadMillis) {
        value = newValue;
        sensor = newSensor;
        leadMillis = newLeadMillis;
        estimated = false;
    }

    void setEstimated(double estimate, int failedSensor) {
        set(estimate, failedSensor, NO_LEAD);
        estimated = true;
    }

    /** Whether its value stands in for that of a sensor which has failed. */
    public boolean isEstimated() {
        return estimated;
    }

    /** Returns false, and stays as it is, if the value is NaN. */
    boolean setIfKnown(double newValue, int newSensor) {
        if (!Double.isNaN(newValue)) {
            set(newValue, newSensor, NO_LEAD);
        }
        return !Double.isNaN(newValue);
    }

    /** What was compared with the limit. */
    public double value() {
        return value;
    }

    /** The sensor most to blame. */
    public int sensor() {
        return sensor;
    }

    /** For an anomaly, what speaks against that sensor. */
    public Evidence evidence() {
        return evidence;
    }

    /** For an anomaly that is a lasting shift, what that is. Otherwise its sensor is nobody. */
    public Shift shift() {
        return shift;
    }

    /** For a warning, when its limit will be reached. */
    public Projection projection() {
        return projection;
    }

    /** How long until a foreseen crossing. */
    public long leadMillis() {
        return leadMillis;
    }
}
