package limbic.firmware.link.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import limbic.firmware.api.Event;
import limbic.firmware.api.EventText;
import limbic.firmware.api.Snapshot;
import limbic.firmware.config.Config;
import limbic.firmware.loop.EventKind;
import limbic.firmware.text.Durations;

/** The last events in words. It has its own lock, since the supervisor must not wait for the loop. */
final class RecentEvents implements Event.Listener {
    private static final int MOST = 30;

    private record Entry(long epochMillis, String words) {}

    private final EventText text;
    private final long settledMillis;

    /** The newest first. */
    private final List<Entry> entries = new ArrayList<>();

    RecentEvents(Config config, long startMillis) {
        text = new EventText(config);
        settledMillis = startMillis + config.board().periodMillis() + Durations.SECOND;
        entries.add(new Entry(startMillis, "Limbic started"));
    }

    @Override
    public synchronized void on(Event event) {
        if (event.kind() == EventKind.CLOCK_JUMP) {
            entries.replaceAll(entry -> new Entry(entry.epochMillis + (long) event.value(), entry.words));
        }
        // A busy board skips cycles often, and that would push out all else.
        if (event.kind() != EventKind.OVERRUN) {
            // An alarm that was restored reports its state anew.
            boolean atTheStart = event.kind() == EventKind.ALARM && event.epochMillis() <= settledMillis;
            entries.add(
                    0, new Entry(event.epochMillis(), (atTheStart ? "as found at the start, " : "") + event.text()));
            entries.subList(Math.min(MOST, entries.size()), entries.size()).clear();
        }
    }

    synchronized List<Map<String, Object>> rows(Snapshot now) {
        return entries.stream()
                .map(entry -> PageContent.row(
                        entry.words,
                        "",
                        now.dated
                                ? text.time(entry.epochMillis)
                                : Durations.format(Math.max(1, (now.epochMillis - entry.epochMillis) / 1000) * 1000)
                                        + " ago",
                        PageContent.Tone.CALM))
                .toList();
    }
}
