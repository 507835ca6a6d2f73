package limbic.firmware.journal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.api.Event;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Words;

/** Decides which of the loop's events go on record. For the thread that drains them. */
final class Clerk {
    private final Journal journal;
    private final Chatter chatter;

    /** The alarms that have yet to say, since the start, whether they still are as the journal left them. */
    private final Set<String> unconfirmed = new HashSet<>();

    private long lastEvent;

    /** Before the pipeline's first cycle. */
    Clerk(Journal journal, Pipeline pipeline) {
        this.journal = journal;
        chatter = new Chatter(journal::add);
        List<Alarm> alarms = pipeline.alarms();
        for (int a = 0; a < alarms.size(); a++) {
            String name = alarms.get(a).spec().name();
            if (!journal.stateOf(name).equals(Words.of(AlarmState.NORMAL))) {
                unconfirmed.add(name);
                pipeline.askForState(a);
            }
        }
    }

    void on(Event event, long nowNanos) {
        long lost = event.number() - lastEvent - 1;
        lastEvent = event.number();
        if (lost > 0) {
            String text = Words.count(lost, "event") + " came too fast to be recorded";
            chatter.offer(
                    Entry.remark(event.epochMillis(), event.dated(), "lost", "", (double) lost, "", text), nowNanos);
        }
        boolean repeats = event.kind() == EventKind.ALARM
                && unconfirmed.remove(event.name())
                && event.state().equals(journal.stateOf(event.name()));
        // A busy board skips cycles often, which the log and the status count.
        if (!repeats && event.kind() != EventKind.OVERRUN) {
            chatter.offer(Entry.of(event), nowNanos);
        }
    }

    void tick(long nowNanos, boolean end) {
        chatter.tick(nowNanos, end);
    }
}
