package limbic.firmware.loop;

import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import limbic.firmware.config.BoardSpec;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Checkpoints;
import limbic.firmware.state.SavedState;
import limbic.firmware.text.Durations;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.MonotonicClock;
import limbic.hal.Port;
import limbic.hal.device.Device;
import org.jspecify.annotations.Nullable;

/**
 * A configuration at work on a board. All of the work is in {@link #step}; threads are outside it.
 *
 * <p>Opening allocates everything. After it, one thread steps and then closes, and allocates nothing in between.
 */
public final class Firmware implements Port {
    private final Config config;
    private final MonotonicClock clock;
    private final Pipeline pipeline;
    private final Inputs inputs;
    private final Pins pins;
    private final Schedule schedule;
    private final CycleClock cycleClock;
    private final LoopExecutor executor = new LoopExecutor();
    private final Companions companions = new Companions();
    private LongConsumer lateness = nanos -> {};
    private Moment cycle;
    private @Nullable Checkpoints checkpoints;

    private Firmware(Config config, Board board, Pipeline pipeline, Inputs inputs, Pins pins) {
        this.config = config;
        this.pipeline = pipeline;
        this.inputs = inputs;
        this.pins = pins;
        clock = board.monotonicClock();
        cycleClock = new CycleClock(clock, board.wallClock());
        schedule = new Schedule(config.board().periodMillis() * Durations.NANOS_PER_MILLI);
        pipeline.connectedSwitches()
                .forEach((outlet, remote) ->
                        companions.join(outlet.describe(), () -> Optional.ofNullable(remote.trouble())));
        cycleClock.believe(config.board().clock() != BoardSpec.Clock.NONE);
        cycle = cycleClock.stamp(clock.nanos());
    }

    /** Pins are claimed last, so none moves unless the models fit. Only one that cannot be claimed stops it. */
    public static Firmware open(Config config, Board board) throws HardwareException {
        return open(config, board, Pipeline.of(config));
    }

    /** With a state that has been restored, and that its {@link #checkpoints} are to keep. */
    public static Firmware open(Config config, Board board, Pipeline pipeline, SavedState state)
            throws HardwareException {
        Checkpoints files = Checkpoints.of(state, config.state()::periodMillis, board.monotonicClock());
        Firmware firmware = open(config, board, pipeline);
        firmware.checkpoints = files;
        pipeline.urgent().saveTo(files.alarms());
        return firmware;
    }

    /** With a pipeline that is saved nowhere. */
    public static Firmware open(Config config, Board board, Pipeline pipeline) throws HardwareException {
        Preload.loopClasses();
        if (!board.simulated()) {
            pipeline.connectSwitches();
        }
        Inputs inputs = new Inputs(config, board, pipeline);
        try {
            return new Firmware(config, board, pipeline, inputs, Pins.open(config, board, pipeline));
        } catch (HardwareException e) {
            inputs.close();
            throw e;
        }
    }

    /** Does whatever is due, and returns the monotonic time at which there is more to do. */
    public long step() {
        executor.serve();
        long nowNanos = clock.nanos();
        schedule.start(nowNanos);
        long wakeNanos = inputs.poll(nowNanos, schedule.dueNanos());
        if (nowNanos >= schedule.dueNanos()) {
            runCycle(nowNanos);
            // The devices have yet to plan for the next cycle.
            wakeNanos = nowNanos;
        }
        wakeNanos = Math.min(wakeNanos, pins.update(nowNanos, cycle, schedule.cycles() > 0));
        return Math.min(wakeNanos, schedule.dueNanos());
    }

    /** Steps and sleeps until the monotonic clock reaches {@code endNanos}. */
    public void runUntil(long endNanos) {
        while (clock.nanos() < endNanos) {
            clock.sleepUntil(Math.min(step(), endNanos));
        }
    }

    private void runCycle(long nowNanos) {
        lateness.accept(nowNanos - schedule.dueNanos());
        long missedBefore = schedule.missed();
        cycle = cycleClock.stamp(schedule.begin(nowNanos));
        if (schedule.missed() > missedBefore) {
            pipeline.events().post(EventKind.OVERRUN, cycle, 0, (double) (schedule.missed() - missedBefore));
        }
        if (cycle.jumped()) {
            pipeline.events().post(EventKind.CLOCK_JUMP, cycle, 0, (double) cycleClock.lastJumpMillis());
        }
        pipeline.noteTheDay(cycle);
        inputs.take(cycle);
        pipeline.cycle(cycle);
    }

    /** Before an orderly stop, so that a short event since the last sample is not lost. No pin moves. */
    public void finish() {
        if (schedule.cycles() > 0) {
            inputs.poll(clock.nanos(), schedule.dueNanos());
            inputs.takeExcursions();
            pipeline.judgeExcursions(cycle);
        }
    }

    public Config config() {
        return config;
    }

    public MonotonicClock clock() {
        return clock;
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    /** Any thread may call this. It is believed from the start, unless the clock is {@code none}. */
    public void believeDate(boolean believed) {
        cycleClock.believe(believed);
    }

    /** Before the first step. At each cycle the listener hears how long ago the oldest unserved one fell due. */
    public void watchLateness(LongConsumer listener) {
        lateness = listener;
    }

    public LoopExecutor executor() {
        return executor;
    }

    public Companions companions() {
        return companions;
    }

    /** Before the first step: the present, with the date believed or not as it is by now. */
    public Moment stampStart() {
        cycle = cycleClock.stamp(clock.nanos());
        return cycle;
    }

    public Moment lastCycle() {
        return cycle;
    }

    public long cycles() {
        return schedule.cycles();
    }

    public long missedCycles() {
        return schedule.missed();
    }

    /** Only the loop may call its methods, unless it is one that is made to be filled by another thread. */
    public Device device(int place) {
        return inputs.device(place);
    }

    /** Null where nothing is saved. */
    public @Nullable Checkpoints checkpoints() {
        return checkpoints;
    }

    public @Nullable String trouble(int sensor) {
        return inputs.trouble(sensor);
    }

    /** Sets the safe levels, then lets go of the devices. Nothing may be stepping. */
    @Override
    public void close() {
        executor.close();
        Ports.closeAll(List.of(pins, inputs));
    }
}
