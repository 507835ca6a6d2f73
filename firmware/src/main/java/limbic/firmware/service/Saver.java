package limbic.firmware.service;

import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.loop.Firmware;
import limbic.firmware.state.Checkpoint;
import limbic.firmware.text.ThrottledLog;

/** Saves one state file on a thread of its own. A failing disk is logged, and stops nothing. */
final class Saver implements Service {
    private final Firmware firmware;
    private final Checkpoint checkpoint;
    private final ThrottledLog warnings;
    private volatile boolean closed;

    Saver(Firmware firmware, Checkpoint checkpoint, ThrottledLog warnings) {
        this.firmware = firmware;
        this.checkpoint = checkpoint;
        this.warnings = warnings;
    }

    @Override
    public void start() {
        Service.startThread("checkpoints", this::run);
    }

    private void run() {
        boolean failing = false;
        while (!closed) {
            long waitNanos = checkpoint.dueNanos() - firmware.clock().nanos();
            if (waitNanos > 0) {
                LockSupport.parkNanos(waitNanos);
            } else {
                if (checkpoint.save(firmware.executor()::run) && failing) {
                    warnings.inform("saving again", "the state is being saved again");
                }
                failing = report("; trying again");
            }
        }
    }

    @Override
    public void tick() {
        if (checkpoint.hangs()) {
            report("; the state is not being saved");
        }
    }

    private boolean report(String outlook) {
        String trouble = checkpoint.trouble();
        if (trouble != null) {
            warnings.report("checkpoint", trouble + outlook);
        }
        return trouble != null;
    }

    /** The loop has ended, so its state may be read directly. */
    @Override
    public void close() {
        closed = true;
        if (!checkpoint.hangs()) {
            checkpoint.saveDirectly();
        }
        report("");
    }
}
