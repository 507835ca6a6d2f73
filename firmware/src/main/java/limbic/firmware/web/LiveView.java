package limbic.firmware.web;

import static limbic.firmware.web.PageContent.row;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Demand;
import limbic.firmware.alarm.DemandTrigger;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Snapshot;
import limbic.firmware.plot.Plot;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.status.EventText;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.web.PageContent.Tone;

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
        return new PageContent()
                .section("Alarms", Stream.of(now.alarms).map(this::alarm))
                .section("Readings", IntStream.range(0, now.values.length).mapToObj(this::reading))
                .section(
                        "Peak guard",
                        Stream.of(now.alarms)
                                .flatMap(alarm -> alarm.spec.trigger() instanceof DemandTrigger trigger
                                        ? Stream.of(period(alarm, trigger))
                                        : Stream.empty()))
                .section("Pins", IntStream.range(0, now.outputsOn.length).mapToObj(this::pin))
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
                Words.number(now.values[place], sensor.unit()),
                health == Health.OK ? "" : "it " + EventText.health(health),
                health.failed() ? Tone.BAD : Tone.CALM);
    }

    private Map<String, Object> period(Snapshot.AlarmView alarm, DemandTrigger trigger) {
        String unit = config.sensors().get(trigger.sensor()).unit();
        Demand demand = alarm.demand;
        boolean billed = !Double.isInfinite(demand.cap);
        String detail = "the expected mean of this period of " + Durations.format(trigger.periodMillis()) + ", "
                + (billed ? "against a cap of " + Words.number(demand.cap, unit) : "which is not billed")
                + "; the month's peak is " + Words.number(demand.monthPeak, unit);
        return row(
                alarm.spec.name(),
                Words.number(demand.projected, unit),
                detail,
                demand.projected > demand.cap ? Tone.BAD : Tone.CALM,
                billed ? demand.projected / demand.cap : Double.NaN);
    }

    private Map<String, Object> pin(int place) {
        OutputSpec output = config.outputs().get(place);
        AlarmSpec cause = now.causes[place];
        String why = EventText.why(Words.of(now.reasons[place]), cause == null ? "" : cause.name());
        return row(
                output.name(),
                now.outputsOn[place] ? (output.load() > 0 ? "on, which cuts its load" : "on") : "off",
                "GPIO " + output.pin() + " is " + (now.pinsHigh[place] ? "high" : "low") + " just now"
                        + (why.isEmpty() ? "" : ": " + why),
                now.outputsOn[place] ? Tone.BUSY : Tone.CALM);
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
