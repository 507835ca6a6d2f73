package limbic.firmware.alarm;

import java.util.List;
import limbic.hal.InputPin;
import limbic.hal.Port;

/** A debounced acknowledge button. Only a press counts, so one that is stuck down hides no alarm. */
public final class Button implements Port {
    public static final long POLL_NANOS = 10_000_000L;

    private static final long DEBOUNCE_NANOS = 30_000_000L;

    private final InputPin pin;
    private final boolean activeHigh;
    private final Alarm[] alarms;
    private boolean down = true;
    private boolean seenDown = true;
    private long changedNanos;

    public Button(ButtonSpec spec, InputPin pin, List<Alarm> all) {
        this.pin = pin;
        activeHigh = spec.activeHigh();
        alarms = spec.alarms().stream().map(all::get).toArray(Alarm[]::new);
    }

    /** Returns whether it has just been pressed. */
    public boolean poll(long nowNanos) {
        boolean level = pin.isHigh() == activeHigh;
        if (level != seenDown) {
            seenDown = level;
            changedNanos = nowNanos;
        }
        if (down == seenDown || nowNanos - changedNanos < DEBOUNCE_NANOS) {
            return false;
        }
        down = seenDown;
        for (int a = 0; down && a < alarms.length; a++) {
            alarms[a].acknowledge();
        }
        return down;
    }

    @Override
    public void close() {
        pin.close();
    }
}
