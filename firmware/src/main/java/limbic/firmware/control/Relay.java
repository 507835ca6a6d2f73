package limbic.firmware.control;

import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Countdown;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;
import limbic.hal.device.RemoteSwitch;
import org.jspecify.annotations.Nullable;

/**
 * Whether an output is on, held to its least times. These outlast a restart. A stop puts the pin in its safe state, and
 * that counts as a switching like any other.
 */
public final class Relay implements Persistent {
    private final OutputSpec spec;
    private final long leastSafeNanos;
    private final long leastOtherNanos;

    /** A power cut may come this long after the last cycle that was saved. */
    private final long unsavedNanos;

    /** Outside the safe state, this is kept wound up for a power cut. */
    private final Countdown safeHold = new Countdown();

    private final Countdown otherHold = new Countdown();
    private final @Nullable RemoteSwitch remote;
    private boolean on;
    private boolean cycled;
    private boolean wished;

    public Relay(OutputSpec spec, long sampleMillis) {
        this.spec = spec;
        unsavedNanos = (Durations.MINUTE + sampleMillis) * Durations.NANOS_PER_MILLI;
        on = spec.safeOn();
        remote = spec.isAPin() ? null : new RemoteSwitch(on);
        leastSafeNanos = spec.leastNanos(on);
        leastOtherNanos = spec.leastNanos(!on);
    }

    /** Once a cycle, before the alarms. */
    public void update(Moment now) {
        safeHold.update(now);
        otherHold.update(now);
        if (!cycled && isSafe()) {
            resume();
        }
        cycled = true;
        if (remote != null && remote.takeFall() && leastSafeNanos > 0) {
            stop(now.nanos());
        }
        windUp(now.nanos());
    }

    /** Takes up the rest of a least time that a stop cut short, unless the safe state has one of its own. */
    private void resume() {
        safeHold.limitTo(leastSafeNanos);
        otherHold.limitTo(safeHold.isOver() ? leastOtherNanos : 0);
        on = spec.safeOn() == otherHold.isOver();
    }

    private void windUp(long nowNanos) {
        if (!isSafe() && leastSafeNanos > 0) {
            safeHold.set(nowNanos, nowNanos + leastSafeNanos + unsavedNanos);
        }
    }

    /** Switches as soon as its least time allows. */
    void follow(boolean wanted, long nowNanos) {
        hold().passTo(nowNanos);
        hold().limitTo(spec.leastNanos(on));
        if (wanted != on && hold().isOver()) {
            on = wanted;
            hold().set(nowNanos, nowNanos + spec.leastNanos(on));
            windUp(nowNanos);
        }
    }

    /** The output has just been put in its safe state from outside. */
    public void stop(long nowNanos) {
        if (!isSafe()) {
            on = spec.safeOn();
            safeHold.set(nowNanos, nowNanos + leastSafeNanos);
        }
    }

    private boolean isSafe() {
        return on == spec.safeOn();
    }

    private Countdown hold() {
        return isSafe() ? safeHold : otherHold;
    }

    boolean isHeldOn() {
        return on && heldNanos() > 0;
    }

    /** How much longer it must stay as it is. */
    long heldNanos() {
        return hold().leftNanos();
    }

    public boolean on() {
        return on;
    }

    /** Whether it is on, or for a device that is reached by messages, whether that is known to be. */
    public boolean isClosed() {
        return (remote != null && remote.isConnected()) ? remote.isOn() : on;
    }

    /** Null for a pin. */
    public @Nullable RemoteSwitch remote() {
        return remote;
    }

    /** A planner says whether its load is to run, so that a guard keeps no room for one that is not. */
    void wish(boolean runs) {
        wished = runs;
    }

    boolean isWished() {
        return wished;
    }

    public OutputSpec spec() {
        return spec;
    }

    /** {@code board} keeps a simulated board's state from a real one. */
    public List<Part> running(String board) {
        String key = "output\t" + board + "\t" + spec.name() + "\t" + (spec.safeOn() ? "on" : "off");
        return spec.hasLeastTimes() ? List.of(new Part(key, this)) : List.of();
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        safeHold.exchange(state, true);
        otherHold.exchange(state, true);
    }
}
