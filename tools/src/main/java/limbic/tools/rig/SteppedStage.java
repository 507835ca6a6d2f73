package limbic.tools.rig;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.api.Event;
import limbic.firmware.api.Operator;
import limbic.firmware.config.Config;
import limbic.firmware.loop.EventKind;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.sim.Harness;
import limbic.tools.sim.Signal;
import org.jspecify.annotations.Nullable;

/** The firmware in this process, on a simulated board, with time that passes as fast as it can be computed. */
final class SteppedStage implements Stage {
    private final List<Subject> subjects;
    private final Timeline timeline;
    private final List<Observer> observers;
    private final SteppedClock clock;
    private final Harness harness;
    private final SimulatedPin[] pins;
    private final int[] faults;
    private final MemoryDisk disk = new MemoryDisk();
    private final Event.Listener listener = this::observe;
    private Config config;
    private @Nullable SteppedBoot boot;
    private int powerCuts;

    SteppedStage(Scenario scenario, List<Signal> signals, Timeline timeline, List<Observer> observers)
            throws IOException, HardwareException {
        this.timeline = timeline;
        this.observers = observers;
        config = scenario.config();
        subjects = Subject.all(config);
        clock = new SteppedClock(scenario.startMillis());
        harness = new Harness(config, clock, clock, signals);
        pins = config.outputs().stream()
                .map(output -> harness.board().pin(output.pin()))
                .toArray(SimulatedPin[]::new);
        faults = new int[config.devices().size()];
        start();
    }

    @Override
    public void runTo(long elapsedMillis) throws IOException {
        long endNanos = elapsedMillis * Durations.NANOS_PER_MILLI;
        while (boot != null && clock.nanos() < endNanos) {
            long wakeNanos = boot.step(listener);
            observePins();
            for (Observer observer : observers) {
                observer.see(nowMillis(), boot.firmware, harness.board());
            }
            clock.sleepUntil(Math.min(wakeNanos, endNanos));
        }
        clock.sleepUntil(endNanos);
        harness.catchUp();
    }

    private void observePins() {
        for (int p = 0; p < pins.length; p++) {
            timeline.observePin(nowMillis(), p, pins[p].isHigh(), pins[p].edges());
        }
    }

    private void observe(Event event) {
        if (event.kind() == EventKind.ALARM || event.kind() == EventKind.SENSOR) {
            observe(
                    event.kind() == EventKind.ALARM ? Subject.Kind.ALARM : Subject.Kind.SENSOR,
                    event.name(),
                    event.active());
        }
    }

    /** An alarm that only an edit has added is nobody's subject. */
    private void observe(Subject.Kind kind, String name, boolean on) {
        int subject = subjects.indexOf(new Subject(kind, name));
        if (subject >= 0) {
            timeline.observe(nowMillis(), subject, on);
        }
    }

    private long nowMillis() {
        return clock.nanos() / Durations.NANOS_PER_MILLI;
    }

    @Override
    public SteppedStage stepped(String event) {
        return this;
    }

    @Override
    public void unplug(int device, int more) {
        faults[device] += more;
        harness.connect(device, faults[device] == 0);
    }

    /** Begins a fault of the disk, with 1, or ends one, with -1. */
    void failDisk(int more) {
        disk.fail(more);
    }

    void jumpClock(long millis) {
        clock.jumpWallClock(millis);
    }

    @Override
    public void restart() throws IOException, HardwareException {
        edit(config);
    }

    void edit(Config edited) throws IOException, HardwareException {
        config = edited;
        if (boot != null) {
            boot.stopInOrder();
            start();
        }
    }

    /** Nothing is saved. The pins show their safe levels meanwhile. */
    void cutPower() {
        powerCuts++;
        close();
        boot = null;
        observePins();
    }

    void restorePower() throws IOException, HardwareException {
        if (--powerCuts == 0) {
            start();
        }
    }

    private void start() throws IOException, HardwareException {
        boot = new SteppedBoot(config, harness.board(), disk);
        Pipeline restored = boot.firmware.pipeline();
        List<Subject> on = Stream.concat(
                        restored.alarms().stream()
                                .filter(Alarm::raised)
                                .map(alarm -> new Subject(
                                        Subject.Kind.ALARM, alarm.spec().name())),
                        restored.sensors().stream()
                                .filter(sensor -> sensor.health().failed())
                                .map(sensor -> new Subject(
                                        Subject.Kind.SENSOR, sensor.spec().name())))
                .toList();
        for (Subject subject : subjects.subList(pins.length, subjects.size())) {
            observe(subject.kind(), subject.name(), on.contains(subject));
        }
    }

    /** An empty name means all of them. */
    void acknowledge(String name) throws IOException {
        operate(operator -> operator.acknowledge(name));
    }

    void shelve(String name, long millis) throws IOException {
        operate(operator -> operator.shelve(name, millis));
    }

    private void operate(Consumer<Operator> command) throws IOException {
        if (boot == null) {
            throw new IOException(
                    "nobody can ack or shelve at " + Durations.format(nowMillis()) + ": the power is cut");
        }
        boot.operate(command, listener);
    }

    @Override
    public void close() {
        if (boot != null) {
            boot.firmware.close();
        }
    }
}
