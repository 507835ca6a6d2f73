package limbic.firmware.alarm;

/** Why an output is as it is. Of the first five, which alarms give, the later outranks the earlier. */
public enum Reason {
    /** Nothing asks for it, so it is off. */
    NONE,
    /** It is in its safe state, because an alarm has come to no conclusion since the start. */
    STARTING,
    SENSOR_FAULT,
    /** A peak guard has cut its load. */
    SHED,
    ALARM,
    /** Nothing asks for it, but it has not been on for long enough. */
    MIN_ON,
    /** Something asks for it, but it has not been off for long enough. */
    MIN_OFF
}
