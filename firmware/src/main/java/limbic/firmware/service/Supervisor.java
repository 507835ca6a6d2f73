package limbic.firmware.service;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import limbic.firmware.api.Events;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.control.Outlet;
import limbic.firmware.loop.EventRing;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.LoopThread;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.device.RemoteSwitch;
import org.tinylog.Logger;

/** Runs the firmware to its end: the loop on its own thread, and the log on the caller's. */
public final class Supervisor {
    private static final long TICK_MILLIS = 3000;
    private static final long SAFE_STATES_MILLIS = 4000;
    private static final long LONGEST_SHUTDOWN_SECONDS = 10;

    private final Firmware firmware;
    private final ThrottledLog warnings;
    private final EventLog log;
    private final Events records;
    private final Map<Outlet, RemoteSwitch> switches;
    private final List<Service> services = new ArrayList<>();
    private long droppedEvents;

    Supervisor(Firmware firmware) {
        this.firmware = firmware;
        warnings = new ThrottledLog(firmware.clock(), line -> Logger.warn("{}", line), line -> Logger.info("{}", line));
        switches = firmware.pipeline().connectedSwitches();
        records = new Events(firmware);
        log = new EventLog(firmware.config(), warnings);
    }

    void add(Service service) {
        services.add(service);
    }

    ThrottledLog warnings() {
        return warnings;
    }

    public Firmware firmware() {
        return firmware;
    }

    /** Returns when the monotonic clock reaches {@code endNanos} or the process is told to stop. */
    public void run(long endNanos) throws InterruptedException {
        LoopThread loop = new LoopThread(firmware, endNanos);
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopInOrder(loop, ended), "shutdown"));
        // What start-up has left behind is given back now, when no cycle has to wait for it.
        System.gc();
        try {
            loop.start();
            services.forEach(service -> guard(service, service::start));
            Config config = firmware.config();
            Logger.info(
                    "running {} on a {} board, a sample every {}",
                    Words.count(config.sensors().size(), "sensor"),
                    config.board().simulated() ? "SIMULATED" : "real",
                    Durations.format(config.board().periodMillis()));
            while (!loop.isStopping()) {
                drain();
                firmware.pipeline().events().await(TICK_MILLIS * Durations.NANOS_PER_MILLI);
            }
            while (!loop.awaitEnd(TICK_MILLIS)) {
                drain();
            }
            drain();
            List<String> unsafe = awaitSafeStates();
            // After a crash the state may be half updated, and the last checkpoint is better.
            if (loop.failure().isEmpty()) {
                closeServices();
            }
            warnings.flush(true);
            Logger.info(
                    "stopped after {}, {} missed; outputs are at their safe levels{}",
                    Words.count(firmware.cycles(), "cycle"),
                    firmware.missedCycles(),
                    unsafe.isEmpty() ? "" : ", BUT NOT " + Words.list(unsafe) + ", which did not confirm it");
        } finally {
            loop.stop();
            loop.awaitEnd(LONGEST_SHUTDOWN_SECONDS * 1000);
            ended.countDown();
        }
        loop.failure().ifPresent(cause -> {
            throw new IllegalStateException("the loop failed: " + cause, cause);
        });
    }

    /** Returns the outputs without pins that their senders have not been able to tell. */
    private List<String> awaitSafeStates() throws InterruptedException {
        Map<Outlet, RemoteSwitch> unsafe = new LinkedHashMap<>(switches);
        long deadlineNanos = System.nanoTime() + SAFE_STATES_MILLIS * Durations.NANOS_PER_MILLI;
        while (!unsafe.isEmpty() && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.sleep(RemoteSwitch.GLANCE_NANOS);
            unsafe.values().removeIf(RemoteSwitch::isDelivered);
        }
        return unsafe.keySet().stream().map(Outlet::describe).toList();
    }

    private void drain() {
        EventRing events = firmware.pipeline().events();
        records.drain(event -> {
            guard(log, () -> log.on(event));
            services.forEach(service -> guard(service, () -> service.on(event)));
        });
        services.forEach(service -> guard(service, service::tick));
        switches.forEach((outlet, remote) -> Optional.ofNullable(remote.trouble())
                .ifPresent(why -> warnings.report(outlet.describe(), outlet.describe() + ": " + why)));
        if (events.dropped() > droppedEvents) {
            droppedEvents = events.dropped();
            warnings.report("dropped", "events come faster than they are logged: " + droppedEvents + " dropped so far");
        }
        warnings.flush(false);
    }

    /** Alarms matter more than anything beside them. A service that throws is called again like any other. */
    private void guard(Object service, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            String name = service.getClass().getSimpleName();
            warnings.report("service " + name, name + " failed, and the alarms go on: " + e);
        }
    }

    private void closeServices() {
        for (Service service : services) {
            try {
                service.close();
            } catch (IOException | RuntimeException e) {
                Logger.warn("while stopping: {}", e.getMessage());
            }
        }
    }

    /** The JVM halts when its hooks return, so this one waits for the safe levels and the last log lines. */
    private static void stopInOrder(LoopThread loop, CountDownLatch ended) {
        loop.stop();
        try {
            if (!ended.await(LONGEST_SHUTDOWN_SECONDS, TimeUnit.SECONDS)) {
                Logger.error(
                        loop.awaitEnd(1)
                                ? "outputs are at their safe levels, but the last save or message did not end"
                                : "the loop did not stop, so outputs may not be at their safe levels");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
