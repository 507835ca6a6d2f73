package limbic.firmware.api;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Finding;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** Puts times, findings and failures into words. */
public final class EventText {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final Config config;

    public EventText(Config config) {
        this.config = config;
    }

    /** On the board's local clock. */
    public String time(long epochMillis) {
        return TIME.format(
                Instant.ofEpochMilli(epochMillis).atZone(config.board().zone()));
    }

    /** The same without the seconds. */
    public String minute(long epochMillis) {
        return time(epochMillis).replaceFirst(":\\d\\d$", "");
    }

    /** The same, and says so if the board did not know the date. */
    public String when(long epochMillis, boolean dated) {
        return time(epochMillis) + (dated ? "" : " by a clock that was not set");
    }

    public static String moved(String signal, double newMean) {
        return signal + " has moved to another scale, and now averages " + Words.number(newMean)
                + "; what was learned is carried over, but if its unit has changed, so must its alarms' limits";
    }

    /** What an alarm found, and in which sensor. */
    public String cause(AlarmSpec alarm, Finding finding, Health health) {
        SensorSpec sensor = config.sensors().get(finding.sensor());
        long leadMillis = finding.leadMillis();
        if (finding.isEstimated()) {
            return sensor.name() + " is estimated at " + Words.number(finding.value(), sensor.unit()) + ", since it "
                    + health(health);
        }
        // A sum that still waits for one term may be known to be beyond its limit.
        if (health.failed() || (health != Health.OK && !Double.isFinite(finding.value()))) {
            return sensor.name() + " " + health(health);
        }
        String lead =
                leadMillis < Durations.SECOND ? ", now" : ", in " + Durations.format((leadMillis + 500) / 1000 * 1000);
        return alarm.trigger().explain(config.sensors(), finding) + (leadMillis == Finding.NO_LEAD ? "" : lead);
    }

    public static String health(Health health) {
        return switch (health) {
            case WAITING -> "has no reading yet";
            case OK -> "works again";
            case STALE -> "is stale: no reading has come";
            case STUCK -> "is stuck: its reading does not change";
            case OUT_OF_RANGE -> "is out of range";
            case BROKEN_CIRCUIT -> "has an open or shorted circuit";
            case BUS_ERROR -> "has a bus error: its device does not answer, or refuses the request";
            case UNAVAILABLE -> "is unavailable: its sender has no value, or is out of reach";
            case SATURATED -> "is at the end of its converter's range, beyond which a limit cannot be seen";
            case LEARNING -> "is still learning";
            case UNDEFINED -> "has no value: its divisor is zero";
            case DISOBEYED -> "is not as it was told to be: check the device, and its topics or its address";
            case LACKS_INPUTS -> "cannot be estimated: a sensor that it needs has failed";
        };
    }
}
