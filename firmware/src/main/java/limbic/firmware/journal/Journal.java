package limbic.firmware.journal;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.state.Disk;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/**
 * The records of a board. The newest are also kept in memory, so that people are told while the disk fails. Any thread
 * may call it, and only {@link #write} and {@link #backward} wait for the disk.
 */
public final class Journal {
    private static final int KEPT = 100;
    private static final int MOST_UNWRITTEN = 2000;

    /** Of the records that are many. */
    private static final Pattern SUBJECT =
            Pattern.compile("\"kind\":\"(?:alarm|output|sensor|command)\",\"name\":\"(?:[^\"\\\\]|\\\\.)*+\"");

    private final JournalFiles files;
    private final Deque<Entry> recent = new ArrayDeque<>();
    private final Map<String, String> states = new HashMap<>();
    private final Map<String, Entry> raisings = new HashMap<>();
    private final List<Consumer<Entry>> listeners = new CopyOnWriteArrayList<>();
    private long last;
    private long written;

    Journal(Disk disk, Consumer<String> warnings) {
        files = new JournalFiles(disk, damage -> {});
        try {
            last = files.open();
            files.backward(Long.MAX_VALUE, line -> true, entry -> recent.offerFirst(entry) && recent.size() < KEPT);
        } catch (IOException | InputException e) {
            warnings.accept("the journal in " + disk.pathOf("") + " cannot be read: " + e.getMessage());
            // No number that it holds is as high.
            last = Math.max(last, Instant.now().getEpochSecond());
        }
        written = last;
    }

    /** The last start on record. Other lines are not parsed, since a run may have filled the whole journal. */
    Optional<Entry> lastStart() {
        List<Entry> starts = new ArrayList<>();
        backward(
                Long.MAX_VALUE,
                line -> line.contains("\"kind\":\"start\""),
                entry -> !(entry.kind().equals(Entry.START) && starts.add(entry)));
        return starts.stream().findFirst();
    }

    /** At start-up, once any renaming is on record: looks up how these alarms were left. */
    void recall(List<String> alarms) {
        Set<String> sought = alarms.stream().map(Journal::subject).collect(Collectors.toCollection(HashSet::new));
        Set<String> formerNames = new HashSet<>();
        Predicate<String> wanted = line -> {
            Matcher subject = SUBJECT.matcher(line);
            return !subject.find() || sought.contains(subject.group()) || formerNames.contains(subject.group());
        };
        backward(Long.MAX_VALUE, wanted, entry -> {
            if (entry.kind().equals(Entry.RENAMED)) {
                formerNames.add(subject(entry.detail()));
            } else if (entry.kind().equals(Entry.ALARM)) {
                states.putIfAbsent(entry.name(), entry.state());
            }
            if (entry.raises() && sought.remove(subject(entry.name()))) {
                raisings.put(entry.name(), entry);
            }
            return !sought.isEmpty();
        });
    }

    private static String subject(String alarm) {
        return "\"kind\":\"alarm\",\"name\":" + Json.write(alarm);
    }

    /** It hears of each new record, and must not wait. */
    public void listen(Consumer<Entry> listener) {
        listeners.add(listener);
    }

    synchronized void add(Entry unnumbered) {
        boolean alarm = unnumbered.kind().equals(Entry.ALARM);
        Entry entry = unnumbered.numbered(++last, alarm ? stateOf(unnumbered.name()) : "");
        recent.addLast(entry);
        while (recent.size() > (recent.getFirst().number() > written ? MOST_UNWRITTEN : KEPT)) {
            recent.removeFirst();
        }
        if (alarm) {
            states.put(entry.name(), entry.state());
        }
        if (entry.raises()) {
            raisings.put(entry.name(), entry);
        } else if (entry.kind().equals(Entry.CLOCK_JUMP)) {
            raisings.replaceAll(
                    (name, raising) -> raising.redated(raising.dated() ? 0 : (long) entry.value(), raising.dated()));
        }
        listeners.forEach(listener -> listener.accept(entry));
    }

    /** For one thread at a time. Once it returns, all that was added before is on the disk. */
    void write() throws IOException {
        List<Entry> waiting;
        synchronized (this) {
            waiting = recent.stream().filter(entry -> entry.number() > written).toList();
        }
        if (!waiting.isEmpty()) {
            files.add(waiting);
            synchronized (this) {
                written = waiting.get(waiting.size() - 1).number();
            }
        }
    }

    public synchronized long lastNumber() {
        return last;
    }

    /** By an alarm's last record. */
    public synchronized String stateOf(String alarm) {
        return states.getOrDefault(alarm, Words.of(AlarmState.NORMAL));
    }

    /** The record by which an alarm was last raised. */
    public synchronized Optional<Entry> raisingOf(String alarm) {
        return Optional.ofNullable(raisings.get(alarm));
    }

    /**
     * As {@link JournalFiles#backward(Predicate)}, before a number, and with the alarms' present names. It ends where
     * the disk cannot be read.
     */
    public void backward(long before, Predicate<Entry> visitor) {
        backward(before, line -> true, visitor);
    }

    private void backward(long before, Predicate<String> wanted, Predicate<Entry> visitor) {
        List<Entry> newest;
        long oldest;
        synchronized (this) {
            newest = new ArrayList<>(recent);
            oldest = recent.isEmpty() ? last + 1 : recent.getFirst().number();
        }
        Collections.reverse(newest);
        Predicate<Entry> redating =
                new Redating(new Renaming(entry -> entry.number() >= before || visitor.test(entry)));
        try {
            if (newest.stream().allMatch(redating) && oldest > 1) {
                files.backward(Math.min(before, oldest), wanted, redating);
            }
        } catch (IOException | InputException reportedByItsWriter) {
            // What is in memory has been given.
        }
    }
}
