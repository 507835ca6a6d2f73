package limbic.firmware.loop;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.signal.Health;

/** An event on its way through the {@link EventRing}. It is reused, so its reader must not keep it. */
public final class EventSlot {
    public EventKind kind = EventKind.ALARM;

    /** From 1 at each start. One that was dropped leaves a gap. */
    public long number;

    public long epochMillis;

    /** The place of the alarm, sensor, forecast or output in the configuration. */
    public int subject;

    /** The place of a signal in the forecast that is the subject. */
    public int signal;

    public double value;

    /** What has trouble, or who has given the command that changed an alarm. Otherwise it is empty. */
    public String name = "";

    /** The trouble, and its remedy. */
    public String text = "";

    public AlarmState state = AlarmState.NORMAL;

    /** A sensor's new health, or that of an alarm's cause. */
    public Health health = Health.OK;

    public final Finding finding = new Finding();
}
