package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;

/** The test behind an alarm. It is evaluated once every cycle, and allocates nothing. */
public interface Condition {
    /** Judges this cycle. {@code active} says whether the condition stands, so that its deadband applies. */
    Verdict evaluate(Moment now, boolean active, Finding finding);

    /** What it sees now is not a fault. */
    default void acceptAsNormal() {}

    /** Exchanges whatever it has learned. */
    default void exchange(State state) {}
}
