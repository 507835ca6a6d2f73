package limbic.firmware.status;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.loop.Event;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** Puts events into words. */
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

    public String of(Event event) {
        return switch (event.kind()) {
            case ALARM ->
                "alarm " + config.alarms().get(event.subject()).name() + " " + change(event.state()) + ": "
                        + cause(event);
            case SENSOR -> "sensor " + config.sensors().get(event.subject()).name() + " " + health(event.health());
            case TROUBLE -> event.name() + ": " + Words.printable(event.text());
            case BACKWARDS ->
                "the total of sensor " + config.sensors().get(event.subject()).name()
                        + " runs backwards, which counts as no use: set net = true on it for the net energy";
            case UNIT -> {
                ForecastSpec forecast = config.forecasts().get(event.subject());
                List<String> sensors =
                        config.sensors().stream().map(SensorSpec::name).toList();
                yield "forecast " + forecast.name() + ": "
                        + newUnit(forecast.signalNames(sensors).get(event.signal()), event.value())
                        + ", but limits on it are not";
            }
            case OUTPUT -> {
                OutputSpec output = config.outputs().get(event.subject());
                yield "output " + output.name() + (event.value() > 0 ? " on" : " off") + " (GPIO " + output.pin() + ")";
            }
            case OVERRUN -> "the loop was late, and skipped " + Words.count((long) event.value(), "period");
            case CLOCK_JUMP -> "the clock was set by " + Durations.format((long) event.value());
        };
    }

    public static String newUnit(String signal, double factor) {
        return signal + " has become a thousand times " + (factor > 1 ? "larger" : "smaller")
                + ", as if its unit had changed; what was learned is converted";
    }

    private static String change(AlarmState state) {
        return switch (state) {
            case NORMAL -> "normal";
            case UNACKNOWLEDGED -> "raised";
            case ACKNOWLEDGED -> "acknowledged";
            case RETURNED -> "cleared";
            case LATCHED -> "cleared, and latched until acknowledged";
            case SHELVED -> "shelved";
        };
    }

    /** What an alarm found, and in which sensor. */
    public String cause(Event event) {
        return cause(config.alarms().get(event.subject()), event.finding(), event.health());
    }

    public String cause(AlarmSpec alarm, Finding finding, Health health) {
        SensorSpec sensor = config.sensors().get(finding.sensor());
        long leadMillis = finding.leadMillis();
        // A sum that still waits for one term may be known to be beyond its limit.
        if (health.failed() || (health == Health.WAITING && !Double.isFinite(finding.value()))) {
            return sensor.name() + " " + health(health);
        }
        String lead =
                leadMillis < Durations.SECOND ? ", now" : ", in " + Durations.format((leadMillis + 500) / 1000 * 1000);
        return alarm.trigger().explain(config.sensors(), finding) + (leadMillis == Finding.NO_LEAD ? "" : lead);
    }

    /** Why an output is as it is, from the words for those in the status. */
    public static String why(String reason, String alarm) {
        return switch (reason) {
            case "alarm" -> alarm + " is raised";
            case "sensor-fault" -> "a sensor that " + alarm + " needs has failed";
            case "shed" -> alarm + " has shed its load";
            case "starting" -> "its safe state, until " + alarm + " has come to a conclusion";
            case "min-on" -> "min_on is not over";
            case "min-off" -> alarm + " waits until min_off is over";
            default -> "";
        };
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
        };
    }
}
