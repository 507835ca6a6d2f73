package limbic.firmware.alarm;

import java.util.List;
import java.util.OptionalLong;
import limbic.firmware.persist.Part;
import limbic.firmware.signal.Moment;

/** The test behind an alarm. It is evaluated once every cycle, and allocates nothing. */
public interface Condition {
    /** Judges this cycle. {@code active} says whether the condition stands, so that its deadband applies. */
    Verdict evaluate(Moment now, boolean active, Finding finding);

    /** How long it learns what is normal. Empty if it learns no normal, and so has nothing to accept. */
    default OptionalLong learnMillis() {
        return OptionalLong.empty();
    }

    /** What it sees now is not a fault. */
    default void acceptAsNormal() {}

    /** State that is large and changes slowly. {@code owner} names the board and the alarm, for the keys. */
    default List<Part> learned(String owner) {
        return List.of();
    }

    /** State that is small, and is saved with the alarm's own. */
    default List<Part> running(String owner) {
        return List.of();
    }
}
