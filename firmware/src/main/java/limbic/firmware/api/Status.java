package limbic.firmware.api;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.Finding;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Reading;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** A snapshot as the JSON that {@code limbic status --json} prints. */
public final class Status {
    private Status() {}

    public static Map<String, Object> of(Config config, Snapshot now) {
        Map<String, Object> status = Json.object(
                "time", now.dated ? Json.time(now.epochMillis) : null,
                "simulated", config.board().simulated(),
                "cycles", now.cycles,
                "missed_cycles", now.missedCycles,
                "loop_allocated_bytes",
                        ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                                ? threads.getThreadAllocatedBytes(now.loopThreadId)
                                : null,
                "saving_trouble", now.savingTrouble,
                "services", services(now),
                "devices",
                        each(
                                config.devices(),
                                (device, d) -> Json.object(
                                        "name",
                                        device.name(),
                                        "errors",
                                        now.deviceErrors[d],
                                        "trouble",
                                        now.troubleOf(d).isEmpty() ? null : now.troubleOf(d))),
                "sensors",
                        each(
                                config.sensors(),
                                (sensor, s) -> Json.object(
                                        "name",
                                        sensor.name(),
                                        "value",
                                        now.values[s],
                                        "unit",
                                        sensor.unit(),
                                        "health",
                                        Words.of(now.healths[s]),
                                        "failed",
                                        now.healths[s].failed(),
                                        "estimated",
                                        now.estimated[s])),
                "forecasts",
                        Stream.of(now.targets)
                                .map(target -> forecast(config, target))
                                .toList(),
                "alarms",
                        Stream.of(now.alarms)
                                .map(alarm -> alarm(config, now, alarm))
                                .toList(),
                "demands", List.of(),
                "estimates", List.of(),
                "loads", Stream.of(now.plans).map(PlanView::json).toList(),
                "outputs", Stream.of(now.outputs).map(Status::output).toList(),
                "readings", Stream.of(now.published).flatMap(Status::readings).toList());
        Stream.of(now.published)
                .collect(Collectors.groupingBy(part -> part.group.kind()))
                .forEach((kind, parts) -> status.put(
                        kind + "s", parts.stream().map(Status::byName).toList()));
        return status;
    }

    private static List<Map<String, Object>> services(Snapshot now) {
        return now.services().entrySet().stream()
                .map(service -> Json.object(
                        "name", service.getKey(), "trouble", service.getValue().orElse(null)))
                .toList();
    }

    private static Stream<Map<String, Object>> readings(Snapshot.Published part) {
        return each(
                part.group.readings(),
                (reading, r) -> Json.object(
                        "kind",
                        part.group.kind(),
                        "of",
                        part.group.owner(),
                        "name",
                        reading.name(),
                        "label",
                        reading.label(),
                        "value",
                        part.values[r],
                        "unit",
                        reading.unit()))
                .stream();
    }

    private static Map<String, Object> byName(Snapshot.Published part) {
        List<Reading> readings = part.group.readings();
        Map<String, Object> object = Json.object("name", part.group.owner(), "unit", part.group.unit());
        IntStream.range(0, readings.size())
                .forEach(r -> object.putAll(Json.object(readings.get(r).name(), part.values[r])));
        return object;
    }

    private static Map<String, Object> output(Snapshot.OutputView output) {
        return Json.object(
                "name",
                output.spec.name(),
                "pin",
                output.spec.isAPin() ? output.spec.pin() : null,
                "place",
                output.spec.describe(),
                "on",
                output.decision.on(),
                "reason",
                output.decision.reason(),
                "alarm",
                output.cause,
                "why",
                output.why());
    }

    private static <T> List<Map<String, Object>> each(List<T> specs, BiFunction<T, Integer, Map<String, Object>> view) {
        return IntStream.range(0, specs.size())
                .mapToObj(place -> view.apply(specs.get(place), place))
                .toList();
    }

    private static Map<String, Object> forecast(Config config, Snapshot.Target target) {
        Map<String, Object> quantiles = new LinkedHashMap<>();
        for (int q = 0; q < target.spec.quantiles().size(); q++) {
            quantiles.put(target.spec.quantiles().get(q).toString(), Json.numbers(target.outlook.quantile(q)));
        }
        return Json.object(
                "name",
                target.spec.name(),
                "target",
                config.sensors().get(target.sensor).name(),
                "model",
                target.spec.settings().model().id(),
                "steps",
                target.steps,
                "learning_progress",
                target.progress,
                "skill",
                target.skill,
                "first_step",
                target.steps > 0 ? Json.time(target.firstStepMillis) : null,
                "step_seconds",
                target.spec.stepMillis() / 1000.0,
                "expected",
                Json.numbers(target.outlook.expected()),
                "quantiles",
                quantiles);
    }

    private static Map<String, Object> alarm(Config config, Snapshot now, Snapshot.AlarmView alarm) {
        return Json.object(
                "name", alarm.spec.name(),
                "state", Words.of(alarm.state),
                "raised", alarm.state.isRaised(),
                "armed", alarm.armed,
                "condition", Words.of(alarm.verdict),
                "value", alarm.finding.value(),
                "cause", config.sensors().get(alarm.finding.sensor()).name(),
                "detail", new EventText(config).cause(alarm.spec, alarm.finding, now.healths[alarm.finding.sensor()]),
                "seconds_until",
                        alarm.finding.leadMillis() == Finding.NO_LEAD ? null : alarm.finding.leadMillis() / 1000.0,
                "shelved_seconds", alarm.shelvedMillisLeft / 1000);
    }
}
