package limbic.firmware.alarm;

/** The states of ISA-18.2 that apply to a controller without a plant model. */
public enum AlarmState {
    NORMAL,
    /** The condition stands, and nobody has seen it. */
    UNACKNOWLEDGED,
    /** The condition stands, and an operator knows. */
    ACKNOWLEDGED,
    /** The condition came and went, and nobody has seen it. */
    RETURNED,
    /** As {@link #RETURNED}, but the output stays on. */
    LATCHED,
    /** An operator has silenced it for a time. */
    SHELVED;

    /** Whether it is raised, and nobody has seen it. */
    public boolean awaitsAcknowledgement() {
        return this == UNACKNOWLEDGED || this == LATCHED;
    }

    /** Whether it calls for attention: its condition stands or is latched, and it is not shelved. */
    public boolean isRaised() {
        return this == UNACKNOWLEDGED || this == ACKNOWLEDGED || this == LATCHED;
    }
}
