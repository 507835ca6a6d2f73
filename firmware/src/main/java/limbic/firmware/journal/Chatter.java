package limbic.firmware.journal;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import limbic.firmware.state.Budget;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Folds the changes of anything that changes too often. It then stays on record as standing, so that no alarm goes
 * untold, until it has kept one state for a while. Counts take the place of what came between. For one thread.
 */
final class Chatter {
    private static final int BURST = 20;

    /** More than a person gives, so that only a runaway automation's are folded. */
    private static final int ANSWERS_BURST = 100;

    private static final long SUSTAINED_MILLIS = 10 * Durations.MINUTE;
    private static final long SETTLING_NANOS = 15 * Durations.MINUTE * Durations.NANOS_PER_MILLI;
    private static final long FIRST_COUNT_NANOS = Durations.HOUR * Durations.NANOS_PER_MILLI;
    private static final long LONGEST_COUNT_NANOS = Durations.DAY * Durations.NANOS_PER_MILLI;

    /** Users' names, in commands, may be any number. */
    private static final int MOST_SUBJECTS = 2000;

    private final Consumer<Entry> journal;
    private final Map<String, Subject> subjects = new LinkedHashMap<>();

    Chatter(Consumer<Entry> journal) {
        this.journal = journal;
    }

    void offer(Entry entry, long nowNanos) {
        boolean byActor = entry.kind().equals(Entry.COMMAND) && subjects.size() < MOST_SUBJECTS;
        String key = entry.kind() + "\t" + entry.name() + "\t" + (byActor ? entry.actor() : "");
        subjects.computeIfAbsent(key, unseen -> new Subject()).offer(entry, nowNanos);
    }

    /** At the {@code end} nothing is held back. */
    void tick(long nowNanos, boolean end) {
        for (Subject subject : subjects.values()) {
            subject.tick(nowNanos, end);
        }
    }

    private static int urgency(Entry entry) {
        return entry.raises() ? 2 : entry.stands() ? 1 : 0;
    }

    private final class Subject {
        private final Budget budget = new Budget(BURST, SUSTAINED_MILLIS);
        private final Budget answers = new Budget(ANSWERS_BURST, SUSTAINED_MILLIS);
        private int urgencyOnRecord;
        private @Nullable Entry held;
        private long heldNanos;
        private long countedNanos;
        private long countEveryNanos;

        /** Of those that were held and then overtaken. */
        private long folded;

        private long firstMillis;
        private DoubleSummaryStatistics values = new DoubleSummaryStatistics();

        void offer(Entry entry, long nowNanos) {
            boolean answered = !entry.actor().isEmpty() && answers.spend(nowNanos);
            if (answered || (held == null && budget.spend(nowNanos)) || urgency(entry) > urgencyOnRecord) {
                settle();
                record(entry);
                return;
            }
            if (held == null) {
                countedNanos = nowNanos;
                countEveryNanos = FIRST_COUNT_NANOS;
            } else {
                firstMillis = folded++ == 0 ? held.epochMillis() : firstMillis;
                DoubleStream.of(held.value()).filter(Double::isFinite).forEach(values);
            }
            held = entry;
            heldNanos = nowNanos;
        }

        void tick(long nowNanos, boolean end) {
            if (end || nowNanos - heldNanos >= SETTLING_NANOS) {
                settle();
            } else if (held != null && nowNanos - countedNanos >= countEveryNanos) {
                countedNanos = nowNanos;
                countEveryNanos = Math.min(2 * countEveryNanos, LONGEST_COUNT_NANOS);
                count(held);
            }
        }

        private void settle() {
            if (held != null) {
                count(held);
                record(held);
                held = null;
            }
        }

        private void record(Entry entry) {
            urgencyOnRecord = urgency(entry);
            journal.accept(entry);
        }

        private void count(Entry newest) {
            if (folded == 0) {
                return;
            }
            long seconds = Math.max(1, (newest.epochMillis() - firstMillis) / Durations.SECOND);
            String range = values.getCount() > 0 && newest.kind().equals(Entry.ALARM)
                    ? ", at values from " + Words.number(values.getMin()) + " to " + Words.number(values.getMax())
                    : "";
            String text = (newest.kind() + " " + newest.name()).strip() + ": " + Words.count(folded, "more change")
                    + " in the last " + Durations.format(seconds * Durations.SECOND) + range;
            journal.accept(Entry.remark(
                    newest.epochMillis(),
                    newest.dated(),
                    "chatter",
                    newest.name(),
                    (double) folded,
                    newest.kind(),
                    text));
            folded = 0;
            values = new DoubleSummaryStatistics();
        }
    }
}
