package limbic.firmware.alarm;

/** The evidence behind a verdict, for the log. It is reused. */
public final class Finding {
    public static final long NO_LEAD = -1;

    private double value = Double.NaN;
    private int sensor;
    private long leadMillis = NO_LEAD;

    void set(double newValue, int newSensor, long newLeadMillis) {
        value = newValue;
        sensor = newSensor;
        leadMillis = newLeadMillis;
    }

    /** What was compared with the limit. */
    public double value() {
        return value;
    }

    /** The sensor most to blame. */
    public int sensor() {
        return sensor;
    }

    /** How long until a foreseen crossing. */
    public long leadMillis() {
        return leadMillis;
    }
}
