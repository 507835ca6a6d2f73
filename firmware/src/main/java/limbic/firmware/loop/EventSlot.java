package limbic.firmware.loop;

import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.control.Request;
import limbic.firmware.signal.Health;

/** An event on its way through the {@link EventRing}. It is reused, so its reader must not keep it. */
public final class EventSlot {
    /** The subject of a command that found nothing to do among several alarms. */
    public static final int NONE = -1;

    public EventKind kind = EventKind.ALARM;

    /** From 1 at each start. One that was dropped leaves a gap. */
    public long number;

    public long epochMillis;
    public boolean dated;

    /** The place of the alarm, sensor, forecast or output in the configuration. */
    public int subject;

    /** The place of a signal in the forecast that is the subject. */
    public int signal;

    public double value;

    /** What has trouble, who has given a command, or who asks for an output. Otherwise it is empty. */
    public String name = "";

    /** The trouble, and its remedy. */
    public String text = "";

    public Command.Action action = Command.Action.ACKNOWLEDGE;

    /** Why an output has switched, at the request of {@link #name}. */
    public Request request = Request.NONE;

    public AlarmState state = AlarmState.NORMAL;
    public boolean disarmed;

    /** A sensor's new health, or that of an alarm's cause. */
    public Health health = Health.OK;

    public final Finding finding = new Finding();
}
