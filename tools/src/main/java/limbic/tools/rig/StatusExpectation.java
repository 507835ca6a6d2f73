package limbic.tools.rig;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * That what {@code status} gives for something lies in a range, or includes a word, between two times.
 *
 * @param kind pin, alarm, sensor or forecast
 * @param word empty where the range is meant
 */
record StatusExpectation(
        String kind, String name, double least, double most, String word, long fromMillis, long toMillis) {
    private static final String ESTIMATED = "estimated";

    /** Says what it gives instead, if this is not met. */
    Optional<String> breach(Firmware firmware) {
        Snapshot now = new Snapshot(firmware);
        now.capture();
        int place = names(kind, firmware.config()).indexOf(name);
        if (place < 0) {
            return Optional.of("an edit had removed it");
        }
        if (!word.isEmpty()) {
            List<String> shown = wordsOf(now, place);
            return shown.contains(word) ? Optional.empty() : Optional.of("showed " + Words.list(shown));
        }
        double value = valueOf(firmware, now, place);
        if (value >= least && value <= most) {
            return Optional.empty();
        }
        return Optional.of(Double.isNaN(value) ? "had no value" : "read " + Words.number(value));
    }

    static List<String> names(String kind, Config config) {
        return switch (kind) {
            case "pin" ->
                config.outputs().stream()
                        .map(output -> Integer.toString(output.pin()))
                        .toList();
            case "alarm" -> config.alarms().stream().map(AlarmSpec::name).toList();
            case "sensor" -> config.sensors().stream().map(SensorSpec::name).toList();
            default -> config.forecasts().stream().map(ForecastSpec::name).toList();
        };
    }

    /** Every word that one of this kind can show. */
    static List<String> words(String kind) {
        return switch (kind) {
            case "pin" ->
                List.of("none", "starting", "sensor-fault", "shed", "planned", "resting", "alarm", "min-on", "min-off");
            case "alarm" ->
                Stream.concat(Stream.of(AlarmState.values()), Stream.of(Verdict.values()))
                        .map(Words::of)
                        .toList();
            case "sensor" ->
                Stream.concat(Stream.of(Health.values()).map(Words::of), Stream.of(ESTIMATED))
                        .toList();
            default -> List.of();
        };
    }

    private List<String> wordsOf(Snapshot now, int place) {
        return switch (kind) {
            case "pin" -> List.of(now.outputs[place].decision.reason());
            case "alarm" -> List.of(Words.of(now.alarms[place].state), Words.of(now.alarms[place].verdict));
            default ->
                now.estimated[place]
                        ? List.of(Words.of(now.healths[place]), ESTIMATED)
                        : List.of(Words.of(now.healths[place]));
        };
    }

    private double valueOf(Firmware firmware, Snapshot now, int place) {
        if (kind.equals("forecast")) {
            Forecast forecast = firmware.pipeline().forecasts().get(place);
            return forecast.steps() > 0 ? forecast.lastStep().values()[0] : Double.NaN;
        }
        return kind.equals("alarm") ? now.alarms[place].finding.value() : now.values[place];
    }

    String claim() {
        return kind + " " + name + " should "
                + (word.isEmpty() ? "read from " + Words.number(least) + " to " + Words.number(most) : "show " + word)
                + " between " + Durations.format(fromMillis) + " and " + Durations.format(toMillis);
    }
}
