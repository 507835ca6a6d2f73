package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Operator;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.Journal;
import limbic.firmware.link.web.PageContent.Tone;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Health;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;

/** The page's alarms, the most pressing first, each with when it tripped and what can be done about it. */
final class AlarmRows {
    private static final List<AlarmState> PRESSING_FIRST = List.of(
            AlarmState.UNACKNOWLEDGED,
            AlarmState.LATCHED,
            AlarmState.ACKNOWLEDGED,
            AlarmState.RETURNED,
            AlarmState.SHELVED,
            AlarmState.NORMAL);

    private final Firmware firmware;
    private final Config config;
    private final Journal journal;
    private final boolean takesCommands;
    private final EventText text;

    AlarmRows(Firmware firmware, Journal journal, boolean takesCommands) {
        this.firmware = firmware;
        this.journal = journal;
        this.takesCommands = takesCommands;
        config = firmware.config();
        text = new EventText(config);
    }

    List<Map<String, Object>> of(Snapshot now) {
        List<Map<String, Object>> rows = IntStream.range(0, now.alarms.length)
                .boxed()
                .sorted(Comparator.comparing((Integer a) -> PRESSING_FIRST.indexOf(now.alarms[a].state))
                        .thenComparing(a -> -now.alarms[a].spec.notice().priority()))
                .map(a -> row(now, a))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!takesCommands && Stream.of(now.alarms).anyMatch(alarm -> alarm.state.isRaised())) {
            rows.add(PageContent.row(
                    "",
                    "",
                    "To acknowledge alarms here, give this page a password: password_file under [web].",
                    Tone.CALM));
        }
        return rows;
    }

    private Map<String, Object> row(Snapshot now, int place) {
        Snapshot.AlarmView alarm = now.alarms[place];
        Health health = now.healths[alarm.finding.sensor()];
        Optional<Entry> raising = journal.raisingOf(alarm.spec.name()).filter(any -> alarm.state != AlarmState.NORMAL);
        // One that only waits for a sensor to fail has no value of its own.
        boolean judgesAValue = !alarm.spec.trigger().watched().isEmpty()
                || !alarm.spec.trigger().levels().isEmpty();
        boolean found = health.failed() || (judgesAValue && Double.isFinite(alarm.finding.value()));
        String message = alarm.state.isRaised() ? alarm.spec.notice().message() : "";
        String detail = (message.isEmpty() ? "" : message + "\n")
                + raising.map(entry -> "Raised " + text.when(entry.epochMillis(), entry.dated()) + ": " + entry.detail()
                                + ".\n")
                        .orElse("")
                + (found ? "Now " + text.cause(alarm.spec, alarm.finding, health) + ". " : "")
                + "It is raised when " + alarm.spec.trigger().describePlainly(config.sensors())
                + alarm.spec.arming().describe(config.sensors()) + ".";
        Tone quiet = alarm.state != AlarmState.NORMAL || alarm.verdict != Verdict.CLEAR ? Tone.BUSY : Tone.CALM;
        Map<String, Object> row =
                PageContent.row(alarm.spec.name(), state(alarm), detail, alarm.state.isRaised() ? Tone.BAD : quiet);
        raising.ifPresent(entry -> row.put("moment", entry.number()));
        row.put("actions", takesCommands ? actions(alarm, place) : List.of());
        return row;
    }

    private static String state(Snapshot.AlarmView alarm) {
        long minutesLeft = (alarm.shelvedMillisLeft + Durations.MINUTE - 1) / Durations.MINUTE;
        return switch (alarm.state) {
            case NORMAL -> alarm.armed ? unraised(alarm.verdict, "normal") : "not armed just now";
            case RETURNED -> alarm.armed ? unraised(alarm.verdict, "came and went") : "was raised; not armed just now";
            case UNACKNOWLEDGED -> "raised";
            case ACKNOWLEDGED -> "raised, and acknowledged";
            case LATCHED -> "over, but on until acknowledged";
            case SHELVED -> "silenced for " + Durations.format(minutesLeft * Durations.MINUTE);
        };
    }

    private static String unraised(Verdict verdict, String clear) {
        return switch (verdict) {
            case CLEAR -> clear;
            case MET -> "will be raised if this goes on";
            case WAITING, LEARNING, UNCONFIRMED -> "cannot tell yet";
            case BLIND -> "cannot tell";
        };
    }

    private List<Map<String, Object>> actions(Snapshot.AlarmView alarm, int place) {
        String name = alarm.spec.name();
        // On the shelf it cuts no load, which may set the month's bill.
        boolean guards = !config.loadsOf(alarm.spec).isEmpty();
        List<Map<String, Object>> actions = new ArrayList<>();
        if (alarm.state == AlarmState.SHELVED) {
            return List.of(action(guards ? "Guard again" : "End the silence", "shelve", name, 0));
        }
        if (alarm.state != AlarmState.NORMAL && alarm.state != AlarmState.ACKNOWLEDGED) {
            actions.add(action("Acknowledge", "ack", name, 0));
        }
        if (alarm.state != AlarmState.NORMAL) {
            String verb = guards ? "Stop guarding" : "Silence";
            actions.add(action(verb + " for an hour", "shelve", name, Durations.HOUR));
            actions.add(action(verb + " for a day", "shelve", name, Durations.DAY));
        }
        if (alarm.state.isRaised() && Operator.hasANormal(firmware, place)) {
            Map<String, Object> accept = action("Accept as normal", "accept", name, 0);
            accept.put("question", "Limbic will learn what " + name + " sees now as normal. This cannot be undone.");
            actions.add(accept);
        }
        return actions;
    }

    private static Map<String, Object> action(String label, String command, String alarm, long millis) {
        return Json.object(
                "label", label, "request", Json.object("command", command, "alarm", alarm, "millis", millis));
    }
}
