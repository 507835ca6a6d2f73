package limbic.firmware.link.web;

import static limbic.firmware.link.web.PageContent.row;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.SensorSpec;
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
    WebAnswer answer(
            List<Map<String, Object>> alarms,
            LoadRows loads,
            List<RecentSteps> past,
            List<Map<String, Object>> events) {
        List<ForecastRows> forecasts = IntStream.range(0, now.targets.length)
                .mapToObj(t -> new ForecastRows(
                        config, now, now.targets[t], past.stream().skip(t).findFirst()))
                .toList();
        List<String> troubles = troubles();
        List<String> waiting = IntStream.range(0, now.values.length)
                .filter(s -> now.healths[s] == Health.WAITING
                        && !config.sensors().get(s).isDerived())
                .mapToObj(s -> config.sensors().get(s).name())
                .toList();
        PageContent page = new PageContent()
                .section("Alarms", alarms.stream())
                .section("Loads", loads.rows().toList(), loads.plots())
                .section("Readings", IntStream.range(0, now.values.length).mapToObj(this::reading));
        Stream.of(now.published)
                .collect(Collectors.groupingBy(part -> part.group.heading(), LinkedHashMap::new, Collectors.toList()))
                .forEach(
                        (heading, parts) -> page.section(heading, parts.stream().map(this::published)));
        return page.section("Outputs", Stream.of(now.outputs).map(LiveView::pin))
                .section(
                        "Forecasts",
                        forecasts.stream().flatMap(ForecastRows::rows).toList(),
                        forecasts.stream()
                                .flatMap(forecast -> forecast.plot().stream())
                                .toList())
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
                .past(events, config.sensors().stream().map(SensorSpec::name).toList(), now.epochMillis)
                .answer(
                        verdict(troubles, waiting) + shelved(),
                        !troubles.isEmpty() ? Tone.BAD : waiting.isEmpty() ? Tone.CALM : Tone.BUSY,
                        note());
    }

    private List<String> troubles() {
        return Stream.of(
                        Stream.of(now.alarms)
                                .filter(alarm -> alarm.state.isRaised())
                                .map(alarm -> "Alarm " + alarm.spec.name() + " is raised."),
                        Stream.ofNullable(now.savingTrouble).map(why -> "The state is not being saved: " + why + "."),
                        now.services().entrySet().stream()
                                .flatMap(
                                        service -> service
                                                .getValue()
                                                .map(why -> "Trouble with " + service.getKey() + ": " + why + ".")
                                                .stream()),
                        IntStream.range(0, now.values.length)
                                .filter(s -> now.healths[s].failed())
                                .mapToObj(
                                        s -> "Sensor " + config.sensors().get(s).name() + " has failed."))
                .flatMap(some -> some)
                .toList();
    }

    private static String verdict(List<String> troubles, List<String> waiting) {
        if (troubles.isEmpty() && !waiting.isEmpty()) {
            return "No reading has come yet from "
                    + (waiting.size() > MOST_NAMED ? waiting.size() + " sensors" : Words.list(waiting))
                    + ", so Limbic cannot tell whether all is well.";
        }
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
        return count == 0 ? "" : " Silenced: " + Words.count(count, "alarm") + ".";
    }

    private String note() {
        return (config.board().simulated() ? "A simulated board" : "A real board")
                + (now.dated
                        ? " at " + text.time(now.epochMillis) + ", "
                                + config.board().zone()
                        : " that does not know the date, so the plots' times may be wrong,"
                                + " and forecasts by the calendar wait")
                + (100 * now.missedCycles > now.cycles
                        ? ". It has been too busy for " + 100 * now.missedCycles / (now.cycles + now.missedCycles)
                                + "% of its readings."
                        : ".");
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

    private Map<String, Object> published(Snapshot.Published part) {
        ReadingGroup.Summary summary = part.group.summary().apply(part.values);
        return row(
                part.group.owner(),
                Words.number(part.values[0], part.group.readings().get(0).unit()),
                summary.detail() + (part.group.ownerKind().equals("alarm") ? cutLoads(part.group.owner()) : ""),
                summary.shareOfLimit() > 1 ? Tone.BAD : Tone.CALM,
                summary.shareOfLimit());
    }

    /** Of those that an alarm can cut. */
    private String cutLoads(String owner) {
        if (Stream.of(now.alarms).anyMatch(alarm -> alarm.spec.name().equals(owner) && !alarm.armed)) {
            return "\nIts alarm is not armed just now.";
        }
        List<Snapshot.OutputView> loads = config.alarms().stream()
                .filter(alarm -> alarm.name().equals(owner))
                .flatMap(alarm -> config.loadsOf(alarm).stream())
                .map(place -> now.outputs[place])
                .toList();
        List<String> cut = loads.stream()
                .filter(output -> output.decision.on())
                .map(output -> output.spec.name())
                .toList();
        return loads.isEmpty() ? "" : cut.isEmpty() ? "\nNothing is cut." : "\nCut just now: " + Words.list(cut) + ".";
    }

    private static Map<String, Object> pin(Snapshot.OutputView output) {
        boolean on = output.decision.on();
        return row(
                output.spec.name(),
                output.spec.load() > 0 ? (on ? "cut" : "may run") : (on ? "on" : "off"),
                (output.why().isEmpty() ? "" : output.why() + "; ")
                        + output.spec.describe()
                        + (!output.spec.isAPin() ? "" : output.high ? " is high" : " is low"),
                on ? Tone.BUSY : Tone.CALM);
    }
}
