package limbic.tools.rig;

import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.loop.Event;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Memory;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.sim.SimulatedPin;
import limbic.hal.sim.SteppedClock;
import limbic.tools.sim.Bench;
import limbic.tools.sim.Signal;

/** The firmware in this process, on a simulated board, with time that passes as fast as it can be computed. */
final class SteppedStage implements Stage {
    private final Config config;
    private final Timeline timeline;
    private final SteppedClock clock;
    private final Bench bench;
    private final SimulatedPin[] pins;
    private Firmware firmware;

    SteppedStage(Scenario scenario, List<Signal> signals, Timeline timeline) throws HardwareException {
        this.timeline = timeline;
        config = scenario.config();
        clock = new SteppedClock(scenario.startMillis());
        bench = new Bench(config, clock, clock, signals);
        pins = config.outputs().stream()
                .map(output -> bench.board().pin(output.pin()))
                .toArray(SimulatedPin[]::new);
        firmware = Firmware.open(config, bench.board());
    }

    @Override
    public void runTo(long elapsedMillis) {
        long endNanos = elapsedMillis * Durations.NANOS_PER_MILLI;
        Event.Listener listener = this::observe;
        while (clock.nanos() < endNanos) {
            long wakeNanos = firmware.step();
            firmware.pipeline().events().drain(listener);
            for (int p = 0; p < pins.length; p++) {
                timeline.observePin(nowMillis(), p, pins[p].isHigh(), pins[p].edges());
            }
            clock.sleepUntil(Math.min(wakeNanos, endNanos));
        }
    }

    private void observe(Event event) {
        if (event.kind() == Event.Kind.ALARM) {
            timeline.observe(
                    nowMillis(), pins.length + event.subject(), event.state().isRaised());
        } else if (event.kind() == Event.Kind.SENSOR) {
            timeline.observe(
                    nowMillis(),
                    pins.length + config.alarms().size() + event.subject(),
                    event.health().failed());
        }
    }

    private long nowMillis() {
        return clock.nanos() / Durations.NANOS_PER_MILLI;
    }

    @Override
    public void connect(int device, boolean connected) {
        bench.connect(device, connected);
    }

    @Override
    public void jumpClock(long millis) {
        clock.jumpWallClock(millis);
    }

    @Override
    public void restart() throws HardwareException {
        firmware.close();
        Pipeline restored = Pipeline.of(config);
        Memory.copy(config, firmware.pipeline(), restored);
        firmware = Firmware.open(config, bench.board(), restored);
        int alarms = config.alarms().size();
        for (int s = pins.length; s < Subject.all(config).size(); s++) {
            int alarm = s - pins.length;
            timeline.observe(
                    nowMillis(),
                    s,
                    alarm < alarms && restored.alarms().get(alarm).state().isRaised());
        }
    }

    @Override
    public void close() {
        firmware.close();
    }
}
