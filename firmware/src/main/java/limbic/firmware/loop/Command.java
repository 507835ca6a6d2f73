package limbic.firmware.loop;

import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.text.Durations;

/** What somebody tells the loop to do. It is made beforehand, so that carrying it out allocates nothing. */
public final class Command {
    /** What to do to each of its alarms. */
    public enum Action {
        ACKNOWLEDGE,
        /** For its time. With none, it is put back in service. */
        SHELVE,
        /** What it sees now is normal. */
        ACCEPT
    }

    final String actor;
    final int[] alarms;
    final Action action;

    final long millis;
    private final boolean[] changed;

    /** {@code actor} says who gives it, and {@code alarms} are places. */
    public Command(String actor, Action action, List<Integer> alarms, long millis) {
        this.actor = actor;
        this.action = action;
        this.alarms = alarms.stream().mapToInt(Integer::intValue).toArray();
        this.millis = millis;
        changed = new boolean[this.alarms.length];
    }

    /** Returns whether it has had an effect on that one of its alarms. */
    boolean applyTo(int which, Alarm alarm, long nowNanos) {
        AlarmState before = alarm.state();
        if (action == Action.ACCEPT) {
            alarm.condition().acceptAsNormal();
        }
        if (action == Action.SHELVE) {
            alarm.shelve(nowNanos, nowNanos + millis * Durations.NANOS_PER_MILLI);
        } else {
            alarm.acknowledge();
        }
        changed[which] = alarm.state() != before || millis > 0;
        return changed[which];
    }

    /** Afterwards: the places of the alarms that it has had an effect on. */
    public IntStream changed() {
        return IntStream.range(0, alarms.length).filter(which -> changed[which]).map(which -> alarms[which]);
    }
}
