package limbic.firmware.state;

import limbic.firmware.learn.State;

/**
 * Something with state of a fixed size. To change which fields it stores, or what one means, raise its revision, keep
 * the old layout in {@link #exchange}, and make up the difference in {@link #migrate}.
 */
public interface Persistent {
    /** Of the layout that it saves. The first is 1. */
    int revision();

    /** Lists its fields as they lie in that revision. It changes nothing unless the state restores. */
    void exchange(State state, int revision);

    /** Called once after it was restored from a state that may have been another's. */
    default void doubt() {}

    /** Called once after it was restored from an earlier revision. */
    default void migrate(int fromRevision) {}
}
