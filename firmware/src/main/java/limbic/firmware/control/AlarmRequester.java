package limbic.firmware.control;

import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Verdict;

/** What an alarm asks of the output that it drives. */
public final class AlarmRequester implements Requester {
    /** It keeps an output on that is on when safe, and leaves any other alone. */
    static final Request STARTING = Request.on(10, "starting", "its safe state, until %s has come to a conclusion");

    private static final Request SENSOR_FAULT = Request.on(20, "sensor-fault", "a sensor that %s needs has failed");
    private static final Request RAISED = Request.on(40, "alarm", "%s is raised");
    private static final Request UNSEEN = RAISED.blinking();

    private final Alarm alarm;

    public AlarmRequester(Alarm alarm) {
        this.alarm = alarm;
    }

    @Override
    public String name() {
        return alarm.spec().name();
    }

    @Override
    public List<Integer> outputs() {
        return alarm.spec().output().stream().boxed().toList();
    }

    @Override
    public Request request(int output) {
        if (alarm.raised()) {
            return alarm.spec().blinks() && alarm.state() != AlarmState.ACKNOWLEDGED ? UNSEEN : RAISED;
        }
        return under(alarm, Request.NONE);
    }

    /** What becomes of a plan that rests on an alarm's sensors, under its shelf and its {@code on_sensor_fault}. */
    static Request under(Alarm alarm, Request planned) {
        if (alarm.state() == AlarmState.SHELVED) {
            return Request.NONE;
        }
        boolean blind = alarm.verdict() == Verdict.BLIND;
        if (blind && alarm.spec().whenBlind() == FaultPolicy.ON) {
            return SENSOR_FAULT;
        }
        if (planned.on() && alarm.isArmed() && (!blind || alarm.spec().whenBlind() == FaultPolicy.HOLD)) {
            return planned;
        }
        return alarm.isStarting() ? STARTING : Request.NONE;
    }
}
