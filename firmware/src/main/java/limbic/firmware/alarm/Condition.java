package limbic.firmware.alarm;

import java.util.List;
import java.util.OptionalLong;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.state.Part;

/** The test behind an alarm. It is evaluated once every cycle, and allocates nothing. */
public interface Condition {
    /** Judges this cycle. {@code active} says whether the condition stands, so that its deadband applies. */
    Verdict evaluate(Moment now, boolean active, Finding finding);

    /**
     * After {@link #evaluate}: whether readings that came and went since the last sample met it, for at least so long.
     * Only then does it fill the finding.
     */
    default boolean wasMetBetweenSamples(long forNanos, boolean active, Finding finding) {
        return false;
    }

    /**
     * After {@link #evaluate}, while no alarm stands: whether it did not hold for most of the last cycle, although the
     * verdict is not {@code CLEAR}.
     */
    default boolean wasInterrupted(long cycleNanos) {
        return false;
    }

    /** Whether its {@link #running} state has changed, since the last call, by more than a restart could make up. */
    default boolean takeUnsavedChange() {
        return false;
    }

    /** How long it learns what is normal. Empty if it learns no normal, and so has nothing to accept. */
    default OptionalLong learnMillis() {
        return OptionalLong.empty();
    }

    /** Whether it stands, and this cycle shows a fault beyond those that have been announced. */
    default boolean hasAFurtherFault() {
        return false;
    }

    /** The alarm has been raised for all that it sees now. */
    default void announce() {}

    /** What it publishes beside its verdict, under the alarm's name. */
    default List<ReadingGroup> readings(String name) {
        return List.of();
    }

    /** What it expected of a sensor in this cycle, by its place among those that it watches. */
    default double expected(int place) {
        return Double.NaN;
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
