package limbic.tools.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.text.Durations;

/** What happened, in milliseconds from the scenario's start. */
final class Timeline {
    private static final int MOST_LINES = 200;

    record Change(long atMillis, boolean on) {}

    private final List<Subject> subjects;
    private final List<List<Change>> changes;
    private final boolean[] states;
    private final List<String> lines = new ArrayList<>();

    /** Pins begin at their safe levels, and all else off. */
    Timeline(Config config) {
        subjects = Subject.all(config);
        changes = Stream.<List<Change>>generate(ArrayList::new)
                .limit(subjects.size())
                .toList();
        states = new boolean[subjects.size()];
        for (int s = 0; s < states.length; s++) {
            states[s] = s < config.outputs().size() && config.outputs().get(s).safeLevel();
            changes.get(s).add(new Change(-1, states[s]));
        }
    }

    /** {@code subject} is a place in {@link Subject#all}. */
    void observe(long atMillis, int subject, boolean on) {
        if (states[subject] != on) {
            states[subject] = on;
            changes.get(subject).add(new Change(atMillis, on));
            note(
                    atMillis,
                    subjects.get(subject) + " " + subjects.get(subject).kind().word(on));
        }
    }

    /** A pin's level, and how often it has changed, so that a pulse between two looks is not missed. */
    void observePin(long atMillis, int subject, boolean high, long edges) {
        while (changes.get(subject).size() - 1 < edges) {
            observe(atMillis, subject, !states[subject]);
        }
        observe(atMillis, subject, high);
    }

    void note(long atMillis, String text) {
        if (lines.size() < MOST_LINES) {
            lines.add(String.format("%14s  %s", Durations.format(atMillis), text));
        }
    }

    /** The first entry is the state before the start. */
    List<Change> of(Subject subject) {
        return changes.get(subjects.indexOf(subject));
    }

    List<String> lines() {
        return lines.size() < MOST_LINES
                ? lines
                : Stream.concat(lines.stream(), Stream.of("(cut short)")).toList();
    }
}
