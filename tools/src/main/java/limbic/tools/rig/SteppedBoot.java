package limbic.tools.rig;

import java.io.IOException;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.SavedState;
import limbic.firmware.loop.StateParts;
import limbic.firmware.store.Disk;
import limbic.firmware.store.SaveSchedule;
import limbic.firmware.store.StateFile;
import limbic.hal.Board;
import limbic.hal.HardwareException;

/** The firmware from one start to the next stop. It restores and saves its state as the service does, but in step. */
final class SteppedBoot {
    final Firmware firmware;

    private final StateFile learned;
    private final StateFile alarms;
    private final SaveSchedule schedule;

    SteppedBoot(Config config, Board board, Disk disk) throws IOException, HardwareException {
        SavedState state = new SavedState(disk, config, Pipeline.of(config));
        state.restore(board.wallClock().epochMillis(), warning -> {
            throw new IllegalStateException(warning);
        });
        learned = state.learned();
        alarms = state.alarms();
        firmware = Firmware.open(config, board, state.pipeline());
        schedule = new SaveSchedule(
                config.state().periodMillis(learned.bytes()), firmware.clock().nanos());
    }

    /** As {@link Firmware#step}. */
    long step(Event.Listener listener) throws IOException {
        long wakeNanos = firmware.step();
        return Math.min(wakeNanos, serve(listener));
    }

    /** Hands on the events, saves what is due, and returns when more is. */
    long serve(Event.Listener listener) throws IOException {
        firmware.pipeline().events().drain(event -> {
            if (StateParts.changedBy(firmware.config(), event)) {
                schedule.alarmsChanged();
            }
            listener.on(event);
        });
        long nowNanos = firmware.clock().nanos();
        if (schedule.takeLearned(nowNanos)) {
            save(learned);
        }
        if (schedule.takeAlarms(nowNanos)) {
            save(alarms);
        }
        return schedule.dueNanos();
    }

    void stopInOrder() throws IOException {
        firmware.close();
        save(learned);
        save(alarms);
    }

    private static void save(StateFile file) throws IOException {
        file.capture();
        file.write();
    }
}
