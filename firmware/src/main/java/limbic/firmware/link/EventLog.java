package limbic.firmware.link;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Event;
import org.tinylog.Logger;

/** Logs events through tinylog. Every alarm transition gets a line; trouble that repeats is counted instead. */
final class EventLog implements Event.Listener {
    private final EventText text;
    private final Repeats repeats;

    EventLog(Config config, Repeats repeats) {
        text = new EventText(config);
        this.repeats = repeats;
    }

    @Override
    public void on(Event event) {
        String line = text.time(event.epochMillis()) + " " + text.of(event);
        if (event.kind() == Event.Kind.ALARM && event.state() == AlarmState.UNACKNOWLEDGED) {
            Logger.warn("{}", line);
        } else if (event.kind() == Event.Kind.ALARM || event.kind() == Event.Kind.OUTPUT) {
            Logger.info("{}", line);
        } else {
            repeats.report(event.kind() + " " + event.subject(), line);
        }
    }
}
