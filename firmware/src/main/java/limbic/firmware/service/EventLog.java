package limbic.firmware.service;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Event;
import limbic.firmware.status.EventText;
import limbic.firmware.text.ThrottledLog;
import org.tinylog.Logger;

/** Logs events through tinylog. Every alarm transition gets a line; trouble that repeats is counted instead. */
final class EventLog implements Event.Listener {
    private final EventText text;
    private final ThrottledLog warnings;

    EventLog(Config config, ThrottledLog warnings) {
        text = new EventText(config);
        this.warnings = warnings;
    }

    @Override
    public void on(Event event) {
        String line = text.time(event.epochMillis()) + " " + text.of(event);
        if (event.kind() == Event.Kind.ALARM && event.state() == AlarmState.UNACKNOWLEDGED) {
            Logger.warn("{}", line);
        } else if (event.kind() == Event.Kind.ALARM || event.kind() == Event.Kind.OUTPUT) {
            Logger.info("{}", line);
        } else if (event.kind() == Event.Kind.TROUBLE) {
            warnings.report(event.name() + event.text(), line);
        } else {
            warnings.report(event.kind() + " " + event.subject(), line);
        }
    }
}
