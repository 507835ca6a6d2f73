package limbic.firmware.link.notify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.api.Snapshot;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.Journal;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;

/** Knows when each alarm that waits to be acknowledged is due to be told again. For one thread. */
final class Reminders {
    private final Journal journal;
    private final Snapshot now;
    private final long everyMillis;
    private final Predicate<Entry> concerns;
    private final Map<String, Long> dueNanos = new HashMap<>();

    Reminders(Firmware firmware, Journal journal, long everyMillis, Predicate<Entry> concerns) {
        this.journal = journal;
        this.everyMillis = everyMillis;
        this.concerns = concerns;
        now = new Snapshot(firmware);
    }

    void noteTold(Entry raising) {
        dueNanos.put(raising.name(), System.nanoTime() + everyMillis * Durations.NANOS_PER_MILLI);
    }

    /** The records by which they were raised. It goes by the loop, since the journal may be folding an alarm. */
    List<Entry> due() {
        if (everyMillis == 0 || !now.refresh()) {
            return List.of();
        }
        return Stream.of(now.alarms)
                .filter(alarm -> alarm.state.awaitsAcknowledgement())
                .flatMap(alarm -> journal.raisingOf(alarm.spec.name()).stream())
                .filter(concerns)
                .filter(raising ->
                        System.nanoTime() - dueNanos.computeIfAbsent(raising.name(), name -> first(raising)) >= 0)
                .toList();
    }

    /** One from before the start keeps its rhythm. */
    private long first(Entry raising) {
        long ageMillis = now.dated && raising.dated() ? now.epochMillis - raising.epochMillis() : 0;
        return System.nanoTime() + (everyMillis - Math.floorMod(ageMillis, everyMillis)) * Durations.NANOS_PER_MILLI;
    }
}
