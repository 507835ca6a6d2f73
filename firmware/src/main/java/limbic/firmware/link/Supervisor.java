package limbic.firmware.link;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import limbic.firmware.loop.EventRing;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.LoopThread;
import limbic.firmware.text.Words;
import org.tinylog.Logger;

/** Runs the firmware to its end: the loop on its own thread, and the log on the caller's. */
public final class Supervisor {
    private static final long DRAIN_PERIOD_MILLIS = 50;
    private static final long LONGEST_SHUTDOWN_SECONDS = 10;

    private final Firmware firmware;
    private final Repeats repeats;
    private final EventLog log;
    private long droppedEvents;

    public Supervisor(Firmware firmware) {
        this.firmware = firmware;
        repeats = new Repeats(firmware.clock(), line -> Logger.warn("{}", line));
        log = new EventLog(firmware.config(), repeats);
    }

    /** Returns when the monotonic clock reaches {@code endNanos} or the process is told to stop. */
    public void run(long endNanos) throws InterruptedException {
        LoopThread loop = new LoopThread(firmware, endNanos);
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopInOrder(loop, ended), "shutdown"));
        try {
            loop.start();
            while (!loop.awaitEnd(DRAIN_PERIOD_MILLIS)) {
                drain();
            }
            drain();
            repeats.flush(true);
            Logger.info(
                    "stopped after {}, {} missed; outputs are at their safe levels",
                    Words.count(firmware.cycles(), "cycle"),
                    firmware.missedCycles());
        } finally {
            loop.stop();
            loop.awaitEnd(LONGEST_SHUTDOWN_SECONDS * 1000);
            ended.countDown();
        }
        loop.failure().ifPresent(cause -> {
            throw new IllegalStateException("the loop failed: " + cause, cause);
        });
    }

    private void drain() {
        EventRing events = firmware.pipeline().events();
        events.drain(log);
        if (events.dropped() > droppedEvents) {
            droppedEvents = events.dropped();
            repeats.report("dropped", "events come faster than they are logged: " + droppedEvents + " dropped so far");
        }
        repeats.flush(false);
    }

    /** The JVM halts when its hooks return, so this one waits for the safe levels and the last log lines. */
    private static void stopInOrder(LoopThread loop, CountDownLatch ended) {
        loop.stop();
        try {
            if (!ended.await(LONGEST_SHUTDOWN_SECONDS, TimeUnit.SECONDS)) {
                Logger.error("the loop did not stop, so outputs may not be at their safe levels");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
