package limbic.firmware.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.api.Event;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Firmware;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Disk;
import limbic.firmware.state.HangWatch;
import limbic.firmware.state.StateFolder;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import org.jspecify.annotations.Nullable;

/** Keeps a firmware's journal and its history, from a thread of its own. A disk that fails stops nothing else. */
public final class Archive implements Service {
    private static final long SECOND_NANOS = Durations.SECOND * Durations.NANOS_PER_MILLI;
    private static final long IDLE_NANOS = 10 * SECOND_NANOS;
    private static final long PATIENCE_MILLIS = 4 * Durations.SECOND;
    private static final long UNDATED = Long.MAX_VALUE;

    private final Firmware firmware;
    private final Disk journalDisk;
    private final Disk historyDisk;
    private final ThrottledLog warnings;
    private final Journal journal;
    private final Clerk clerk;
    private final Runs runs;
    private final History history;
    private final Captures captures;
    private final Note settings;
    private final HangWatch watch;
    private final Thread thread = Service.daemon("journal", this::run);
    private final Object writing = new Object();
    private boolean settingsSaved;
    private long recordedEvent;
    private volatile long heardEvent;

    /** The wall clock less the monotonic one, once the date is known. */
    private volatile long offsetMillis = UNDATED;

    private volatile @Nullable String journalTrouble;
    private volatile @Nullable String historyTrouble;
    private volatile boolean closed;

    /** Before the firmware's first step. {@code renamed} leads from alarms' former names to their present ones. */
    public Archive(
            Firmware firmware, Disk journalDisk, Disk historyDisk, Map<String, String> renamed, ThrottledLog warnings) {
        this.firmware = firmware;
        this.journalDisk = journalDisk;
        this.historyDisk = historyDisk;
        this.warnings = warnings;
        watch = new HangWatch(firmware.clock());
        Config config = firmware.config();
        Moment now = firmware.stampStart();
        journal = new Journal(journalDisk, line -> warnings.report("journal", line));
        history = new History(config, firmware.pipeline(), historyDisk, now.nanos());
        captures = new Captures(config, firmware.pipeline(), historyDisk);
        runs = new Runs(journal, endOfTheHistory(), Runs.bootOfThisSystem(), now);
        settings = new Note(journalDisk, "settings");
        noteEdits(settings.read(), now);
        renamed.forEach((former, present) -> journal.add(Entry.remark(
                now.epochMillis(),
                now.dated(),
                Entry.RENAMED,
                present,
                Double.NaN,
                former,
                "alarm " + former + " is now called " + present)));
        journal.recall(config.alarms().stream().map(AlarmSpec::name).toList());
        clerk = new Clerk(journal, firmware.pipeline());
        firmware.pipeline().listen(this::sample);
        if (config.state().recordBytes() > 0) {
            firmware.pipeline().listen(history.minutes::sample);
            firmware.pipeline().listen(captures.samples::sample);
            journal.listen(captures::on);
        }
        firmware.companions().join("journal", this::trouble);
        firmware.companions().keepJournal(this::await);
    }

    /** A simulated board has its own, so that it neither teaches a real one nor speaks for it. */
    public static Disk folder(Config config, String name) {
        return StateFolder.unclaimed(
                config.state().folder().resolve(name + (config.board().simulated() ? "-simulated" : "")));
    }

    private long endOfTheHistory() {
        try {
            return history.files.lastMillis();
        } catch (IOException | InputException e) {
            warnings.report("history", "the history cannot be read: " + e.getMessage());
            return 0;
        }
    }

    private void noteEdits(Map<String, Object> before, Moment now) {
        String edits = Edits.between(before, firmware.config().settings());
        settingsSaved = edits.isEmpty();
        if (!edits.isEmpty() && !before.isEmpty()) {
            journal.add(Entry.remark(
                    now.epochMillis(),
                    now.dated(),
                    "configuration",
                    "",
                    Double.NaN,
                    edits,
                    "the configuration has changed: " + edits));
        }
    }

    private void sample(Moment now) {
        if (now.dated() && offsetMillis == UNDATED) {
            offsetMillis = now.epochMillis() - now.nanos() / Durations.NANOS_PER_MILLI;
        }
    }

    public Journal journal() {
        return journal;
    }

    public History history() {
        return history;
    }

    /** The samples around an alarm, up to the present. */
    public Optional<CaptureFiles.Capture> captureOf(Entry raising) throws IOException {
        synchronized (writing) {
            captures.flush(raising);
        }
        return captures.files.of(raising);
    }

    /** For a service's own place in the journal. */
    public Note note(String name) {
        return new Note(journalDisk, name);
    }

    @Override
    public void start() {
        journal.listen(entry -> LockSupport.unpark(thread));
        thread.start();
    }

    @Override
    public void on(Event event) {
        // The jump that brings the date goes on record before anything that has the date.
        if (event.dated() && event.kind() != EventKind.CLOCK_JUMP) {
            noteTheDate();
        }
        clerk.on(event, firmware.clock().nanos());
        heardEvent = event.number();
    }

    @Override
    public void tick() {
        if (heardEvent >= firmware.pipeline().events().last()) {
            noteTheDate();
        }
        clerk.tick(firmware.clock().nanos(), false);
    }

    private void noteTheDate() {
        if (offsetMillis != UNDATED) {
            runs.noteTheDate(offsetMillis);
        }
    }

    private void run() {
        while (!closed) {
            boolean busy = write(false);
            LockSupport.parkNanos(busy ? SECOND_NANOS : IDLE_NANOS);
        }
    }

    /** One turn of its thread, or of a caller that has not started it. Returns whether another is due soon. */
    public boolean write(boolean end) {
        synchronized (writing) {
            long nowNanos = firmware.clock().nanos();
            watch.begin();
            journalTrouble = attempt(journalDisk, this::writeJournal);
            historyTrouble = attempt(historyDisk, () -> history.write(nowNanos, captures.write(nowNanos, end) || end));
            watch.end();
            return captures.isBusy() || journalTrouble != null;
        }
    }

    private void writeJournal() throws IOException {
        long heard = heardEvent;
        journal.write();
        synchronized (this) {
            recordedEvent = heard;
            notifyAll();
        }
        if (!settingsSaved) {
            settings.write(firmware.config().settings());
            settingsSaved = true;
        }
    }

    private interface Writing {
        void run() throws IOException;
    }

    private @Nullable String attempt(Disk disk, Writing work) {
        String trouble;
        try {
            work.run();
            return null;
        } catch (IOException e) {
            trouble = InputException.of("write to", Path.of(disk.pathOf("")), e).getMessage();
        } catch (RuntimeException e) {
            trouble = "cannot write to " + disk.pathOf("") + ": " + e;
        }
        warnings.report("journal " + disk.pathOf(""), trouble + "; trying again");
        return trouble;
    }

    private Optional<String> trouble() {
        if (watch.hangs()) {
            return Optional.of(HangWatch.TROUBLE);
        }
        return Optional.ofNullable(journalTrouble).or(() -> Optional.ofNullable(historyTrouble));
    }

    private synchronized Optional<String> await(long event) {
        long deadlineNanos = System.nanoTime() + PATIENCE_MILLIS * Durations.NANOS_PER_MILLI;
        try {
            while (recordedEvent < event && deadlineNanos - System.nanoTime() > 0) {
                LockSupport.unpark(thread);
                wait(PATIENCE_MILLIS / 100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return recordedEvent >= event ? Optional.empty() : trouble().or(() -> Optional.of("the disk does not answer"));
    }

    /** The loop has ended, so its minute may be read directly. */
    @Override
    public void close() {
        closed = true;
        noteTheDate();
        clerk.tick(firmware.clock().nanos(), true);
        runs.stop(firmware.lastCycle());
        history.minutes.finish();
        if (!watch.hangs()) {
            write(true);
        }
    }
}
