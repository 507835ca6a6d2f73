package limbic.firmware.service;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.SavedState;
import limbic.firmware.loop.Service;
import limbic.firmware.loop.StateParts;
import limbic.firmware.store.Disk;
import limbic.firmware.store.SaveSchedule;
import limbic.firmware.store.StateFile;
import limbic.firmware.text.ThrottledLog;
import limbic.hal.MonotonicClock;

/** Saves the state on a thread of its own. A failing disk is logged, and stops nothing. */
final class Checkpoints implements Service {
    private static final long RETRY_NANOS = 1_000_000_000L;

    private final Firmware firmware;
    private final ThrottledLog warnings;
    private final Saver learned;
    private final Saver alarms;
    private final SaveSchedule schedule;
    private final Thread thread = Service.daemon("checkpoints", this::run);
    private volatile boolean closed;

    Checkpoints(Firmware firmware, Disk disk, ThrottledLog warnings) {
        this.firmware = firmware;
        this.warnings = warnings;
        SavedState state = new SavedState(disk, firmware.config(), firmware.pipeline());
        learned = new Saver(state.learned());
        alarms = new Saver(state.alarms());
        schedule = new SaveSchedule(
                firmware.config().state().periodMillis(learned.file.bytes()),
                firmware.clock().nanos());
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public void on(Event event) {
        if (StateParts.changedBy(firmware.config(), event)) {
            schedule.alarmsChanged();
            LockSupport.unpark(thread);
        }
    }

    private void run() {
        MonotonicClock clock = firmware.clock();
        while (!closed) {
            if (schedule.takeLearned(clock.nanos())) {
                learned.saveFromTheLoop();
            }
            if (schedule.takeAlarms(clock.nanos()) && !alarms.saveFromTheLoop()) {
                schedule.alarmsChanged();
                LockSupport.parkNanos(RETRY_NANOS);
            }
            // A task's wait may have used up the wake-up that a change sent, so the schedule is asked again.
            LockSupport.parkNanos(schedule.dueNanos() - clock.nanos());
        }
    }

    /** The loop has ended, so its state may be read directly. */
    @Override
    public void close() {
        closed = true;
        learned.saveDirectly();
        alarms.saveDirectly();
    }

    private final class Saver {
        final StateFile file;
        private final Runnable capture;

        Saver(StateFile file) {
            this.file = file;
            capture = file::capture;
        }

        /** Returns whether the disk has it. */
        synchronized boolean saveFromTheLoop() {
            return firmware.executor().run(capture) && write();
        }

        synchronized void saveDirectly() {
            file.capture();
            write();
        }

        private boolean write() {
            try {
                file.write();
                return true;
            } catch (IOException e) {
                warnings.report("checkpoint", "cannot save " + file.path() + ": " + e.getMessage());
                return false;
            }
        }
    }
}
