package limbic.firmware.loop;

import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.control.Load;
import limbic.firmware.text.Durations;

/** What somebody tells the loop to do. It is made beforehand, so that carrying it out allocates nothing. */
public final class Command {
    /** What to do to each of its subjects. */
    public enum Action {
        ACKNOWLEDGE,
        /** For its time. With none, it is put back in service. */
        SHELVE,
        /** What it sees now is normal. */
        ACCEPT,
        /** To a load, like the next: it runs for its time. With none, it follows its plan again. */
        BOOST,
        SKIP;

        public boolean isForALoad() {
            return this == BOOST || this == SKIP;
        }
    }

    final String actor;
    final int[] subjects;
    final Action action;

    final long millis;
    private final boolean[] changed;

    /** {@code actor} says who gives it, and {@code subjects} are the places of alarms, or of loads. */
    public Command(String actor, Action action, List<Integer> subjects, long millis) {
        this.actor = actor;
        this.action = action;
        this.subjects = subjects.stream().mapToInt(Integer::intValue).toArray();
        this.millis = millis;
        changed = new boolean[this.subjects.length];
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

    void applyTo(Load load, long nowNanos) {
        if (action == Action.SKIP) {
            load.skip(nowNanos);
        } else {
            load.boost(nowNanos, millis);
        }
    }

    /** Afterwards: the places of the alarms that it has had an effect on. */
    public IntStream changed() {
        return IntStream.range(0, subjects.length)
                .filter(which -> changed[which])
                .map(which -> subjects[which]);
    }
}
