package limbic.firmware.loop;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.signal.Health;

/** Something that happened in the loop. It is a slot of an {@link EventRing}, so a listener must not keep it. */
public final class Event {
    /** What happened, and so what {@link #subject} counts. */
    public enum Kind {
        /** An alarm changed its state. */
        ALARM,
        /** A sensor changed its health. */
        SENSOR,
        /** A device or a button fails, and knows why. */
        TROUBLE,

        /** A sensor's total began to run backwards. */
        BACKWARDS,
        /** A forecast's signal has been multiplied by the value, as when its unit changes. */
        UNIT,
        /** An output went on (1) or off (0). */
        OUTPUT,
        /** The loop missed as many periods as the value says. */
        OVERRUN,
        /** The wall clock jumped by as many milliseconds as the value says. */
        CLOCK_JUMP
    }

    /** Hears events on the thread that drains the ring. */
    public interface Listener {
        void on(Event event);
    }

    Kind kind = Kind.ALARM;
    long epochMillis;
    int subject;
    int signal;
    double value;
    String name = "";
    String text = "";
    AlarmState state = AlarmState.NORMAL;
    Health health = Health.OK;
    final Finding finding = new Finding();

    public Kind kind() {
        return kind;
    }

    public long epochMillis() {
        return epochMillis;
    }

    /** The place of the alarm, sensor, forecast or output in the configuration. */
    public int subject() {
        return subject;
    }

    /** The place of a signal in the forecast that is the subject. */
    public int signal() {
        return signal;
    }

    public double value() {
        return value;
    }

    /** Of what has trouble. */
    public String name() {
        return name;
    }

    /** The trouble, and its remedy. */
    public String text() {
        return text;
    }

    /** An alarm's new state. */
    public AlarmState state() {
        return state;
    }

    /** A sensor's new health, or that of an alarm's cause. */
    public Health health() {
        return health;
    }

    /** What an alarm found. */
    public Finding finding() {
        return finding;
    }
}
