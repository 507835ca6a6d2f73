package limbic.firmware.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.config.StateSpec;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Memory;
import limbic.firmware.store.Disk;
import limbic.firmware.store.Generations;
import limbic.firmware.store.StateImage;
import limbic.firmware.text.Durations;

/** Saves the state on a thread of its own. A failing disk is logged, and stops nothing. */
public final class Checkpoints implements Service {
    private static final long DAILY_BYTES = 10_000_000;

    /** Alarms are saved at once, but on average no more often than this, which spares an SD card. */
    private static final long ALARM_SAVE_NANOS = 3 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final int ALARM_SAVES_IN_A_BURST = 30;
    private static final long RETRY_NANOS = 1_000_000_000L;

    private final Firmware firmware;
    private final Repeats repeats;
    private final Saver learned;
    private final Saver alarms;
    private final long periodNanos;
    private final Thread thread = Service.daemon("checkpoints", this::run);
    private volatile boolean alarmsChanged;
    private volatile boolean closed;

    Checkpoints(Firmware firmware, Disk disk, Repeats repeats) {
        this.firmware = firmware;
        this.repeats = repeats;
        learned = new Saver(new Generations(disk, "state"), Memory.learned(firmware.config(), firmware.pipeline()));
        alarms = new Saver(new Generations(disk, "alarms"), Memory.alarms(firmware.config(), firmware.pipeline()));
        periodNanos = periodMillis(firmware.config().state(), learned.image.bytes()) * Durations.NANOS_PER_MILLI;
    }

    /** Hourly, or less often where that would write more than 10 MB a day. */
    public static long periodMillis(StateSpec spec, long bytes) {
        return spec.checkpointMillis() > 0 ? spec.checkpointMillis() : (24 * bytes / DAILY_BYTES + 1) * Durations.HOUR;
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public void on(Event event) {
        if (event.kind() == Event.Kind.ALARM) {
            alarmsChanged = true;
            LockSupport.unpark(thread);
        }
    }

    private void run() {
        long learnedDueNanos = System.nanoTime() + periodNanos;
        long alarmsFreeNanos = System.nanoTime() - ALARM_SAVES_IN_A_BURST * ALARM_SAVE_NANOS;
        while (!closed) {
            long nowNanos = System.nanoTime();
            if (nowNanos - learnedDueNanos >= 0) {
                learnedDueNanos = nowNanos + periodNanos;
                learned.saveFromTheLoop();
                alarms.saveFromTheLoop();
            } else if (alarmsChanged && nowNanos - alarmsFreeNanos >= 0) {
                alarmsChanged = false;
                alarmsFreeNanos = nowNanos
                        - Math.min(nowNanos - alarmsFreeNanos, ALARM_SAVES_IN_A_BURST * ALARM_SAVE_NANOS)
                        + ALARM_SAVE_NANOS;
                if (!alarms.saveFromTheLoop()) {
                    alarmsChanged = true;
                    LockSupport.parkNanos(RETRY_NANOS);
                }
            } else {
                LockSupport.parkNanos(Math.min(learnedDueNanos - nowNanos, 1_000_000_000L));
            }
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
        final StateImage image;
        private final Generations file;
        private final Runnable capture;
        private int savedHash;

        Saver(Generations file, List<StateImage.Part> parts) {
            this.file = file;
            image = new StateImage(parts);
            capture = image::capture;
        }

        /** Returns whether the disk has it. */
        synchronized boolean saveFromTheLoop() {
            return firmware.errands().run(capture) && write();
        }

        synchronized void saveDirectly() {
            image.capture();
            write();
        }

        private boolean write() {
            ByteBuffer sealed = image.sealed();
            int hash = sealed.hashCode();
            try {
                if (hash != savedHash) {
                    file.save(sealed);
                    savedHash = hash;
                }
                return true;
            } catch (IOException e) {
                repeats.report("checkpoint", "cannot save " + file.disk().pathOf(file.name()) + ": " + e.getMessage());
                return false;
            }
        }
    }
}
