package limbic.firmware.alarm;

/** What an alarm that is not raised asks of its output while a sensor that it needs has failed. */
public enum FaultPolicy {
    ON,
    /** What it asked before: nothing, or the safe state if it has judged nothing since the start. */
    HOLD,
    OFF
}
