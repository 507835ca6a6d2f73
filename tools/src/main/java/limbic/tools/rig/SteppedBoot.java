package limbic.tools.rig;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import limbic.firmware.api.Event;
import limbic.firmware.api.Events;
import limbic.firmware.api.Operator;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.Checkpoint;
import limbic.firmware.state.Checkpoints;
import limbic.firmware.state.Disk;
import limbic.firmware.state.SavedState;
import limbic.hal.Board;
import limbic.hal.HardwareException;

/** The firmware from one start to the next stop. It restores and saves its state as the service does, but in step. */
final class SteppedBoot {
    final Firmware firmware;
    private final Checkpoints files;
    private final Events events;

    SteppedBoot(Config config, Board board, Disk disk) throws HardwareException {
        Pipeline pipeline = Pipeline.of(config);
        SavedState state = StateParts.on(disk, config, pipeline);
        state.restore(warning -> {});
        firmware = Firmware.open(config, board, pipeline, state);
        events = new Events(firmware);
        files = requireNonNull(firmware.checkpoints());
    }

    /** As {@link Firmware#step}. */
    long step(Event.Listener listener) {
        long wakeNanos = firmware.step();
        events.drain(listener);
        return Math.min(wakeNanos, Math.min(saveIfDue(files.alarms()), saveIfDue(files.learned())));
    }

    private long saveIfDue(Checkpoint file) {
        if (file.dueNanos() <= firmware.clock().nanos()) {
            file.saveDirectly();
        }
        return file.dueNanos();
    }

    /** A command takes effect even while the disk fails. */
    void operate(Consumer<Operator> command, Event.Listener listener) {
        try {
            command.accept(Operator.betweenSteps(firmware, "scenario"));
        } catch (Operator.NotSaved e) {
            // The scenario has made the disk fail.
        }
        events.drain(listener);
    }

    void stopInOrder() {
        firmware.finish();
        firmware.close();
        files.both().forEach(Checkpoint::saveDirectly);
    }
}
