package limbic.firmware.alarm;

import limbic.firmware.anomaly.Evidence;

/** The evidence behind a verdict, for the log. It is reused. */
public final class Finding {
    public static final long NO_LEAD = -1;

    private final Evidence evidence = new Evidence();
    private double value = Double.NaN;
    private int sensor;
    private long leadMillis = NO_LEAD;
    private boolean estimated;

    public void copy(Finding other) {
        set(other.value, other.sensor, other.leadMillis);
        estimated = other.estimated;
        evidence.copy(other.evidence);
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

    /** How long until a foreseen crossing. */
    public long leadMillis() {
        return leadMillis;
    }
}
