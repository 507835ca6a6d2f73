package limbic.firmware.api;

import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.loop.EventRing;
import limbic.firmware.loop.EventSlot;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** The loop's events as records. One thread drains them. */
public final class Events {
    private final Config config;
    private final EventRing ring;
    private final EventText words;

    public Events(Firmware firmware) {
        config = firmware.config();
        ring = firmware.pipeline().events();
        words = new EventText(config);
    }

    /** Hands every waiting event to the listener, oldest first. */
    public void drain(Event.Listener listener) {
        ring.drain(slot -> listener.on(read(slot)));
    }

    private Event read(EventSlot slot) {
        return switch (slot.kind) {
            case ALARM -> alarm(slot, config.alarms().get(slot.subject));
            case SENSOR -> {
                String name = config.sensors().get(slot.subject).name();
                yield changed(
                        slot,
                        name,
                        Words.of(slot.health),
                        slot.health.failed(),
                        "",
                        "sensor " + name + " " + EventText.health(slot.health)
                                + (slot.health.failed() && !Double.isNaN(slot.value) ? "; an estimate stands in" : ""));
            }
            case OUTPUT -> switching(slot, config.outputs().get(slot.subject));
            case COMMAND -> command(slot);
            case TROUBLE -> remark(slot, slot.name, slot.text, slot.name + ": " + Words.printable(slot.text));
            case BACKWARDS -> {
                String name = config.sensors().get(slot.subject).name();
                yield remark(
                        slot,
                        name,
                        "",
                        "the total of sensor " + name
                                + " runs backwards, which counts as no use: set net = true on it for the net energy");
            }
            case MOVED -> {
                ForecastSpec forecast = config.forecasts().get(slot.subject);
                String signal = forecast.signalNames(
                                config.sensors().stream().map(SensorSpec::name).toList())
                        .get(slot.signal);
                yield remark(
                        slot,
                        forecast.name(),
                        "",
                        "forecast " + forecast.name() + ": " + EventText.moved(signal, slot.value)
                                + ", but limits on it are not");
            }
            case OVERRUN ->
                remark(slot, "", "", "the loop was late, and skipped " + Words.count((long) slot.value, "period"));
            case CLOCK_JUMP -> remark(slot, "", "", "the clock was set by " + Durations.format((long) slot.value));
        };
    }

    private Event alarm(EventSlot slot, AlarmSpec alarm) {
        String cause = (slot.disarmed ? "it is no longer armed; " : "") + words.cause(alarm, slot.finding, slot.health);
        String change =
                switch (slot.state) {
                    case UNACKNOWLEDGED -> "raised";
                    case RETURNED -> "cleared";
                    case LATCHED -> "cleared, and latched until acknowledged";
                    case NORMAL, ACKNOWLEDGED, SHELVED -> Words.of(slot.state);
                };
        return new Event(
                slot.number,
                slot.epochMillis,
                slot.dated,
                slot.kind,
                alarm.name(),
                Words.of(slot.state),
                slot.state.isRaised(),
                slot.value,
                config.sensors().get(slot.finding.sensor()).name(),
                cause,
                slot.name,
                "alarm " + alarm.name() + " " + change + ": " + cause);
    }

    private static Event switching(EventSlot slot, OutputSpec output) {
        boolean on = slot.value > 0;
        String state = on ? "on" : "off";
        String why = slot.request.explanation().isEmpty() ? "nothing asks for it" : slot.request.explain(slot.name);
        String text = "output " + output.name() + " " + state + " (" + output.describe() + "): " + why;
        return changed(slot, output.name(), state, on, why, text);
    }

    private Event command(EventSlot slot) {
        String subject = slot.subject == EventSlot.NONE
                ? ""
                : slot.action.isForALoad()
                        ? config.loads().get(slot.subject).name()
                        : config.alarms().get(slot.subject).name();
        String deed =
                switch (slot.action) {
                    case ACKNOWLEDGE -> subject.isEmpty() ? "found nothing to acknowledge" : "acknowledged " + subject;
                    case SHELVE ->
                        slot.value == 0
                                ? "put " + subject + " back in service"
                                : "shelved " + subject + " for " + Durations.format((long) slot.value);
                    case ACCEPT -> "accepted what " + subject + " sees as normal";
                    case BOOST ->
                        slot.value == 0
                                ? "put " + subject + " back on its plan"
                                : "boosted " + subject + " for " + Durations.format((long) slot.value);
                    case SKIP -> "had " + subject + " skip its day";
                };
        return new Event(
                slot.number,
                slot.epochMillis,
                slot.dated,
                slot.kind,
                subject,
                Words.of(slot.action),
                false,
                slot.value,
                "",
                "",
                slot.name,
                slot.name + " " + deed);
    }

    private static Event changed(
            EventSlot slot, String name, String state, boolean active, String detail, String text) {
        return new Event(
                slot.number,
                slot.epochMillis,
                slot.dated,
                slot.kind,
                name,
                state,
                active,
                slot.value,
                "",
                detail,
                "",
                text);
    }

    private static Event remark(EventSlot slot, String name, String detail, String text) {
        return changed(slot, name, "", false, detail, text);
    }
}
