package limbic.firmware.service;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.api.Event;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.loop.EventKind;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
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
        String line = text.time(event.epochMillis()) + " " + event.text();
        if (event.kind() == EventKind.ALARM && event.state().equals(Words.of(AlarmState.UNACKNOWLEDGED))) {
            Logger.warn("{}", line);
        } else if (event.kind() == EventKind.ALARM
                || event.kind() == EventKind.OUTPUT
                || event.kind() == EventKind.COMMAND) {
            Logger.info("{}", line);
        } else {
            warnings.report(event.kind() + " " + event.name() + " " + event.detail(), line);
        }
    }
}
