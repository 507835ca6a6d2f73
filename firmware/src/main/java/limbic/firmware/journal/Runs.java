package limbic.firmware.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** Puts starts and stops on record, and how long the board was off in between. */
final class Runs {
    private static final int NEWEST_RECORDS = 50;
    private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

    private final Journal journal;
    private final String boot;
    private final String lastBoot;
    private final long startNanos;
    private @Nullable Entry lastRecord;
    private long aliveMillis;

    /** {@code recordedMillis} is the end of the history, and {@code boot} differs after each boot of the system. */
    Runs(Journal journal, long recordedMillis, String boot, Moment now) {
        this.journal = journal;
        this.boot = boot;
        startNanos = now.nanos();
        lastBoot = journal.lastStart().map(Entry::detail).orElse("");
        // What was held back as chatter is written after newer records.
        journal.backward(Long.MAX_VALUE, entry -> {
            lastRecord = lastRecord == null ? entry : lastRecord;
            aliveMillis = Math.max(aliveMillis, entry.epochMillis());
            return !entry.kind().equals(Entry.START) && lastRecord.number() - entry.number() < NEWEST_RECORDS;
        });
        boolean stopped = lastRecord != null && lastRecord.kind().equals(Entry.STOP);
        aliveMillis = stopped ? aliveMillis : Math.max(aliveMillis, recordedMillis);
        journal.add(Entry.remark(now.epochMillis(), now.dated(), Entry.START, "", Double.NaN, boot, "Limbic started"));
    }

    /** Empty where the system has none. */
    static String bootOfThisSystem() {
        try {
            return Files.readAllLines(BOOT_ID).get(0);
        } catch (IOException none) {
            return "";
        }
    }

    /** The time off is known once the date is: {@code offsetMillis} is the wall clock less the monotonic one. */
    void noteTheDate(long offsetMillis) {
        if (lastRecord == null) {
            return;
        }
        long startMillis = offsetMillis + startNanos / Durations.NANOS_PER_MILLI;
        long offSeconds = Math.floorDiv(startMillis - aliveMillis, Durations.SECOND) + 1;
        boolean known = lastRecord.dated() && offSeconds > 0;
        String time = known ? Durations.format(offSeconds * Durations.SECOND) : "an unknown time";
        String cause = lastRecord.kind().equals(Entry.STOP) ? "stopped" : boot.equals(lastBoot) ? "killed" : "power";
        String text =
                switch (cause) {
                    case "stopped" -> "Limbic had been stopped for " + time;
                    case "killed" ->
                        "Limbic had been killed or had crashed, and was off for " + (known ? "up to " : "") + time;
                    default ->
                        "the board had lost power or was reset, and was off for " + (known ? "up to " : "") + time;
                };
        journal.add(
                Entry.remark(startMillis, true, "outage", "", known ? (double) offSeconds : Double.NaN, cause, text));
        lastRecord = null;
    }

    void stop(Moment now) {
        journal.add(Entry.remark(now.epochMillis(), now.dated(), Entry.STOP, "", Double.NaN, "", "Limbic stopped"));
    }
}
