package limbic.tools.rig;

import static java.util.Objects.requireNonNull;

import limbic.firmware.config.Config;
import limbic.firmware.loop.Checkpoint;
import limbic.firmware.loop.Checkpoints;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.SavedState;
import limbic.firmware.store.Disk;
import limbic.hal.Board;
import limbic.hal.HardwareException;

/** The firmware from one start to the next stop. It restores and saves its state as the service does, but in step. */
final class SteppedBoot {
    final Firmware firmware;
    private final Checkpoints files;

    SteppedBoot(Config config, Board board, Disk disk) throws HardwareException {
        SavedState state = new SavedState(disk, config, Pipeline.of(config));
        state.restore(warning -> {});
        firmware = Firmware.open(config, board, state);
        files = requireNonNull(firmware.checkpoints());
    }

    /** As {@link Firmware#step}. */
    long step(Event.Listener listener) {
        long wakeNanos = firmware.step();
        firmware.pipeline().events().drain(listener);
        return Math.min(wakeNanos, Math.min(saveIfDue(files.alarms()), saveIfDue(files.learned())));
    }

    private long saveIfDue(Checkpoint file) {
        if (file.dueNanos() <= firmware.clock().nanos()) {
            file.saveDirectly();
        }
        return file.dueNanos();
    }

    /** After an operator has changed an alarm. */
    void confirm(Event.Listener listener) {
        firmware.reportAlarms();
        firmware.pipeline().events().drain(listener);
        files.alarms().saveDirectly();
    }

    void stopInOrder() {
        firmware.close();
        files.both().forEach(Checkpoint::saveDirectly);
    }
}
