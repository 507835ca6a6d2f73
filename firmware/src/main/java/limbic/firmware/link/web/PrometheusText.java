package limbic.firmware.link.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Reading;

/** A snapshot in Prometheus's text format. What is unknown is left out. */
final class PrometheusText {
    /** By metric, since the lines of each must stand together. */
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    private PrometheusText() {}

    static WebAnswer of(Config config, Snapshot now) {
        PrometheusText metrics = new PrometheusText();
        metrics.add("cycles_total", "Cycles run.", 1, one -> "", one -> (double) now.cycles);
        metrics.add("missed_cycles_total", "Cycles skipped by a late loop.", 1, one -> "", one ->
                (double) now.missedCycles);
        metrics.add("date_known", "1 if the board knows the date.", 1, one -> "", one -> flag(now.dated));
        metrics.add(
                "device_errors_total",
                "Failed exchanges with a device.",
                now.deviceErrors.length,
                d -> label("device", config.devices().get(d).name()),
                d -> (double) now.deviceErrors[d]);
        List<Map.Entry<String, Optional<String>>> services =
                List.copyOf(now.services().entrySet());
        metrics.add(
                "service_failing",
                "1 while the journal, a notifier or the heartbeat fails.",
                services.size(),
                s -> label("service", services.get(s).getKey()),
                s -> flag(services.get(s).getValue().isPresent()));
        IntFunction<String> sensor =
                s -> label("sensor", config.sensors().get(s).name());
        metrics.add(
                "sensor_value",
                "A sensor's reading, in its own unit.",
                now.values.length,
                s -> sensor.apply(s) + ","
                        + label("unit", config.sensors().get(s).unit()),
                s -> now.values[s]);
        metrics.add(
                "sensor_failed",
                "1 if a sensor has failed.",
                now.values.length,
                sensor,
                s -> flag(now.healths[s].failed()));
        metrics.add(
                "sensor_estimated",
                "1 if a sensor's value is an estimate.",
                now.values.length,
                sensor,
                s -> flag(now.estimated[s]));
        metrics.add(
                "output_on",
                "1 if an output is on.",
                now.outputs.length,
                o -> label("output", config.outputs().get(o).name()),
                o -> flag(now.outputs[o].decision.on()));
        metrics.addAlarms(now.alarms);
        Stream.of(now.published).forEach(metrics::addReadings);
        metrics.addForecasts(config, now);
        return new WebAnswer(200, "text/plain; version=0.0.4", String.join("", metrics.families.values()));
    }

    private void addAlarms(Snapshot.AlarmView[] alarms) {
        IntFunction<String> alarm = a -> label("alarm", alarms[a].spec.name());
        add(
                "alarm_raised",
                "1 if an alarm is raised or latched.",
                alarms.length,
                alarm,
                a -> flag(alarms[a].state.isRaised()));
        add(
                "alarm_blind",
                "1 if a sensor that an alarm needs has failed.",
                alarms.length,
                alarm,
                a -> flag(alarms[a].verdict == Verdict.BLIND));
        add(
                "alarm_shelved",
                "1 if an alarm is shelved.",
                alarms.length,
                alarm,
                a -> flag(alarms[a].state == AlarmState.SHELVED));
    }

    private void addReadings(Snapshot.Published part) {
        for (int r = 0; r < part.values.length; r++) {
            Reading reading = part.group.readings().get(r);
            double value = part.values[r];
            add(
                    part.group.kind() + "_" + reading.name(),
                    reading.meaning(),
                    1,
                    one -> label(part.group.ownerKind(), part.group.owner()),
                    one -> value);
        }
    }

    private void addForecasts(Config config, Snapshot now) {
        Snapshot.Target[] targets = now.targets;
        IntFunction<String> target = t -> label("forecast", targets[t].spec.name()) + ","
                + label("sensor", config.sensors().get(targets[t].sensor).name());
        add(
                "forecast_value",
                "The forecast for the step in progress.",
                targets.length,
                target,
                t -> now.isCurrent(targets[t]) ? targets[t].outlook.expected()[0] : Double.NaN);
        add("forecast_learned_ratio", "How far learning has come.", targets.length, target, t -> targets[t].progress);
        add(
                "forecast_skill_ratio",
                "The share by which it beats the better naive forecast.",
                targets.length,
                target,
                t -> targets[t].skill);
    }

    private void add(String name, String help, int count, IntFunction<String> labels, IntToDoubleFunction values) {
        String metric = "limbic_" + name;
        String type = name.endsWith("_total") ? "counter" : "gauge";
        StringBuilder text = families.computeIfAbsent(
                metric,
                first -> new StringBuilder("# HELP " + metric + " " + help + "\n# TYPE " + metric + " " + type + "\n"));
        for (int place = 0; place < count; place++) {
            double value = values.applyAsDouble(place);
            if (Double.isFinite(value)) {
                String own = labels.apply(place);
                text.append(metric + (own.isEmpty() ? "" : "{" + own + "}") + " " + value + "\n");
            }
        }
    }

    private static double flag(boolean set) {
        return set ? 1 : 0;
    }

    private static String label(String name, String value) {
        return name + "=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }
}
