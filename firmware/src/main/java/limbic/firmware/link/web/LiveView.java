package limbic.firmware.link.web;

import static limbic.firmware.link.web.PageContent.row;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** Puts a snapshot into the page's words. */
final class LiveView {
    private static final int MOST_NAMED = 3;

    private final Config config;
    private final Snapshot now;
    private final EventText text;

    LiveView(Config config, Snapshot now) {
        this.config = config;
        this.now = now;
        text = new EventText(config);
    }

    /** {@code past} is of the first targets. */
    WebAnswer answer(List<RecentSteps> past, List<Map<String, Object>> events) {
        List<Plot> plots = IntStream.range(0, past.size())
                .mapToObj(t -> past.get(t)
                        .plot(
                                title(now.targets[t]),
                                config.board().zone(),
                                now.targets[t],
                                now.isCurrent(now.targets[t])))
                .flatMap(Optional::stream)
                .toList();
        List<String> troubles = troubles();
        PageContent page = new PageContent()
                .section("Alarms", Stream.of(now.alarms).map(this::alarm))
                .section("Readings", IntStream.range(0, now.values.length).mapToObj(this::reading));
        Stream.of(now.published)
                .collect(Collectors.groupingBy(part -> part.group.heading(), LinkedHashMap::new, Collectors.toList()))
                .forEach(
                        (heading, parts) -> page.section(heading, parts.stream().map(LiveView::published)));
        return page.section("Pins", Stream.of(now.outputs).map(LiveView::pin))
                .section("Forecasts", Stream.of(now.targets).map(this::learning).toList(), plots)
                .section(
                        "Device errors",
                        IntStream.range(0, now.deviceErrors.length)
                                .filter(d -> now.deviceErrors[d] > 0
                                        || !now.troubleOf(d).isEmpty())
                                .mapToObj(d -> row(
                                        config.devices().get(d).name(),
                                        now.deviceErrors[d] + " since the start",
                                        now.troubleOf(d),
                                        Tone.BUSY)))
                .section("Recent events", events.stream())
                .answer(verdict(troubles) + shelved(), troubles.isEmpty() ? Tone.CALM : Tone.BAD, note());
    }

    private List<String> troubles() {
        return Stream.of(
                        Stream.of(now.alarms)
                                .filter(alarm -> alarm.state.isRaised())
                                .map(alarm -> "Alarm " + alarm.spec.name() + " is raised."),
                        Stream.ofNullable(now.savingTrouble).map(why -> "The state is not being saved: " + why + "."),
                        IntStream.range(0, now.values.length)
                                .filter(s -> now.healths[s].failed())
                                .mapToObj(
                                        s -> "Sensor " + config.sensors().get(s).name() + " has failed."))
                .flatMap(some -> some)
                .toList();
    }

    private static String verdict(List<String> troubles) {
        if (troubles.size() > MOST_NAMED) {
            return String.join(" ", troubles.subList(0, MOST_NAMED)) + " And " + (troubles.size() - MOST_NAMED)
                    + " more.";
        }
        return troubles.isEmpty() ? "No alarm is raised, and no sensor has failed." : String.join(" ", troubles);
    }

    private String shelved() {
        long count = Stream.of(now.alarms)
                .filter(alarm -> alarm.state == AlarmState.SHELVED)
                .count();
        return count == 0 ? "" : " Shelved: " + Words.count(count, "alarm") + ".";
    }

    private String note() {
        return (config.board().simulated() ? "A simulated board" : "A real board")
                + (now.dated
                        ? " at " + text.time(now.epochMillis) + ", "
                                + config.board().zone()
                        : " that does not know the date, so the plots' times may be wrong,"
                                + " and forecasts by the calendar wait")
                + ". " + Words.count(now.cycles, "cycle") + ", " + now.missedCycles + " missed.";
    }

    private Map<String, Object> alarm(Snapshot.AlarmView alarm) {
        String state =
                switch (alarm.state) {
                    case NORMAL -> unraised(alarm.verdict, "normal");
                    case RETURNED -> unraised(alarm.verdict, "normal again");
                    case UNACKNOWLEDGED -> "raised";
                    case ACKNOWLEDGED -> "raised, and acknowledged";
                    case LATCHED -> "latched until acknowledged";
                    case SHELVED -> "shelved for " + Durations.format(alarm.shelvedMillisLeft / 1000 * 1000);
                };
        Health health = now.healths[alarm.finding.sensor()];
        String rule = "Its condition: " + alarm.spec.trigger().describe(config.sensors()) + ".";
        boolean found = health.failed() || Double.isFinite(alarm.finding.value());
        Tone quiet = alarm.state == AlarmState.SHELVED || alarm.verdict != Verdict.CLEAR ? Tone.BUSY : Tone.CALM;
        return row(
                alarm.spec.name(),
                state,
                found ? "Now " + text.cause(alarm.spec, alarm.finding, health) + ". " + rule : rule,
                alarm.state.isRaised() ? Tone.BAD : quiet);
    }

    private static String unraised(Verdict verdict, String clear) {
        return switch (verdict) {
            case CLEAR -> clear;
            case MET -> "met, but its on_delay is not over";
            case WAITING, LEARNING, UNCONFIRMED -> "cannot tell yet";
            case BLIND -> "cannot tell";
        };
    }

    private Map<String, Object> reading(int place) {
        SensorSpec sensor = config.sensors().get(place);
        Health health = now.healths[place];
        return row(
                sensor.name(),
                Words.number(now.values[place], sensor.unit()) + (now.estimated[place] ? ", estimated" : ""),
                health == Health.OK ? "" : "it " + EventText.health(health),
                health.failed() ? Tone.BAD : Tone.CALM);
    }

    private static Map<String, Object> published(Snapshot.Published part) {
        ReadingGroup.Summary summary = part.group.summary().apply(part.values);
        return row(
                part.group.owner(),
                Words.number(part.values[0], part.group.readings().get(0).unit()),
                summary.detail(),
                summary.shareOfLimit() > 1 ? Tone.BAD : Tone.CALM,
                summary.shareOfLimit());
    }

    private static Map<String, Object> pin(Snapshot.OutputView output) {
        boolean on = output.decision.on();
        return row(
                output.spec.name(),
                on ? (output.spec.load() > 0 ? "on, which cuts its load" : "on") : "off",
                "GPIO " + output.spec.pin() + " is " + (output.high ? "high" : "low") + " just now"
                        + (output.why().isEmpty() ? "" : ": " + output.why()),
                on ? Tone.BUSY : Tone.CALM);
    }

    private Map<String, Object> learning(Snapshot.Target target) {
        SensorSpec sensor = config.sensors().get(target.sensor);
        boolean learning = target.progress < 1;
        String detail = learning ? Math.min(99, Math.round(100 * target.progress)) + "% learned" : "learned";
        if (Math.abs(target.skill) >= 0.005) {
            detail += "; its recent error is " + Math.round(100 * Math.abs(target.skill)) + "% "
                    + (target.skill >= 0 ? "lower" : "higher") + " than a naive forecast's";
        }
        return row(
                target.spec.name() + ": " + sensor.name() + ", this step of "
                        + Durations.format(target.spec.stepMillis()),
                Words.number(now.isCurrent(target) ? target.outlook.expected()[0] : Double.NaN, sensor.unit()),
                target.steps == 0 ? "its first step has not ended yet" : detail,
                Tone.CALM,
                learning ? target.progress : Double.NaN);
    }

    private String title(Snapshot.Target target) {
        SensorSpec sensor = config.sensors().get(target.sensor);
        return target.spec.name() + ": " + sensor.name() + (sensor.unit().isEmpty() ? "" : " (" + sensor.unit() + ")");
    }
}
