package limbic.firmware.state;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import limbic.firmware.text.InputException;
import limbic.hal.MonotonicClock;
import org.jspecify.annotations.Nullable;

/** Keeps one state file up to date, and tries again for as long as the disk fails. Any thread may call it. */
public final class Checkpoint {
    /** In place of the loop, for the thread that steps the firmware or after the loop has ended. */
    public static final Predicate<Runnable> DIRECTLY = task -> {
        task.run();
        return true;
    };

    /** What must be on the disk before the file may be replaced. */
    interface Prerequisite {
        void meet() throws IOException;
    }

    private final StateFile file;
    private final Runnable capture;
    private final Prerequisite prerequisite;
    private final SaveSchedule schedule;
    private final MonotonicClock clock;
    private final HangWatch watch;
    private volatile boolean requested;
    private volatile @Nullable Thread saver;
    private volatile @Nullable String trouble;

    Checkpoint(StateFile file, Prerequisite prerequisite, SaveSchedule schedule, MonotonicClock clock) {
        this.file = file;
        this.prerequisite = prerequisite;
        this.schedule = schedule;
        this.clock = clock;
        watch = new HangWatch(clock);
        capture = file::capture;
    }

    /** Makes it due now. This neither waits nor allocates, so the loop may call it. */
    public void request() {
        requested = true;
        LockSupport.unpark(saver);
    }

    /** The calling thread is unparked when it falls due sooner. */
    public long dueNanos() {
        saver = Thread.currentThread();
        return requested ? 0 : schedule.dueNanos();
    }

    /**
     * Returns whether the disk has the present state.
     *
     * @param loop runs a task where the loop's state may be read, and returns whether it did
     */
    public synchronized boolean save(Predicate<Runnable> loop) {
        requested = false;
        try {
            if (loop.test(capture)) {
                watch.begin();
                prerequisite.meet();
                file.write();
                trouble = null;
                schedule.saved(clock.nanos());
                return true;
            }
        } catch (IOException e) {
            trouble = InputException.of("save", Path.of(file.path()), e).getMessage();
        } finally {
            watch.end();
        }
        schedule.failed(clock.nanos());
        LockSupport.unpark(saver);
        return false;
    }

    public boolean saveDirectly() {
        return save(DIRECTLY);
    }

    public boolean hangs() {
        return watch.hangs();
    }

    /** Why the last save failed or the present one does not end, if so. */
    public @Nullable String trouble() {
        return hangs() ? HangWatch.TROUBLE : trouble;
    }
}
