package limbic.firmware.loop;

import java.util.List;
import limbic.firmware.control.ButtonSpec;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.InputPin;
import limbic.hal.Port;
import limbic.hal.chip.DigitalInputs;
import limbic.hal.device.Device;
import org.jspecify.annotations.Nullable;

/**
 * A debounced acknowledge button. Only a press counts, so one that is stuck down hides no alarm. One whose pin cannot
 * be claimed is like that, and is tried again.
 */
public final class Button implements Port {
    public static final long POLL_NANOS = 10_000_000L;
    private static final long DEBOUNCE_NANOS = 30_000_000L;

    final Command command;

    private final Device line;
    private final boolean activeHigh;
    private boolean down = true;
    private boolean seenDown = true;
    private long changedNanos;
    private @Nullable String reported;

    Button(ButtonSpec spec, Board board) {
        activeHigh = spec.activeHigh();
        command = new Command("button " + Words.quote(spec.name()), Command.Action.ACKNOWLEDGE, spec.alarms(), 0);
        InputPin.Pull pull = activeHigh ? InputPin.Pull.DOWN : InputPin.Pull.UP;
        line = DigitalInputs.open(board, List.of(new DigitalInputs.Line(spec.pin(), pull, false)));
    }

    /** Returns whether it has just been pressed. */
    public boolean poll(long nowNanos) {
        line.poll(nowNanos, Device.AT_NEXT_CYCLE);
        boolean level = line.take(0) != (activeHigh ? 0 : 1);
        if (level != seenDown) {
            seenDown = level;
            changedNanos = nowNanos;
        }
        if (down == seenDown || nowNanos - changedNanos < DEBOUNCE_NANOS) {
            return false;
        }
        down = seenDown;
        return down;
    }

    void reportTrouble(EventRing events, Moment now) {
        String trouble = line.trouble(0);
        if (trouble != null && !trouble.equals(reported)) {
            events.postTrouble(now, command.actor, trouble);
        }
        reported = trouble;
    }

    @Override
    public void close() {
        line.close();
    }
}
