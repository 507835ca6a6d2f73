package limbic.firmware.link.notify;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.Journal;
import limbic.firmware.journal.Note;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** A notifier's place in the journal, which outlasts a restart. For one thread. */
final class Unsent {
    private static final List<String> WAITING = Stream.of(AlarmState.values())
            .filter(AlarmState::awaitsAcknowledgement)
            .map(Words::of)
            .toList();

    private final Journal journal;
    private final Note note;
    private final Predicate<Entry> concerns;

    /** The last record from before there was this notifier. Of those, it tells only of alarms that still wait. */
    private final long joined;

    private long told;
    private long saved = -1;

    Unsent(Journal journal, Note note, List<String> alarms, Predicate<Entry> concerns) {
        this.journal = journal;
        this.note = note;
        this.concerns = concerns;
        Map<String, Object> stored = note.read();
        long last = journal.lastNumber();
        // A journal that has been deleted numbers its records anew.
        if (stored.get("told") instanceof Number place
                && stored.get("joined") instanceof Number since
                && place.longValue() <= last) {
            joined = since.longValue();
            told = place.longValue();
            saved = told;
        } else {
            joined = last;
            told = alarms.stream()
                    .flatMap(alarm -> journal.raisingOf(alarm).stream())
                    .filter(this::stillWaits)
                    .mapToLong(raising -> raising.number() - 1)
                    .min()
                    .orElse(last);
        }
    }

    /** Whether it tells of an alarm that has not been acknowledged since it was last raised. */
    private boolean stillWaits(Entry entry) {
        return WAITING.contains(journal.stateOf(entry.name()))
                && journal.raisingOf(entry.name()).orElse(entry).number() <= entry.number();
    }

    /** The oldest first. */
    List<Entry> read() {
        long seen = journal.lastNumber();
        Deque<Entry> entries = new ArrayDeque<>();
        if (seen > told) {
            journal.backward(seen + 1, entry -> {
                if (entry.number() > told && concerns.test(entry) && (entry.number() > joined || stillWaits(entry))) {
                    entries.addFirst(entry);
                }
                return entry.number() > told + 1;
            });
        }
        told = entries.isEmpty() ? seen : told;
        return List.copyOf(entries);
    }

    void markTold(Entry last) {
        told = last.number();
    }

    boolean wasEverSaved() {
        return saved >= 0;
    }

    void save() throws IOException {
        if (saved != told) {
            note.write(Json.object("told", told, "joined", joined));
            saved = told;
        }
    }
}
