package limbic.firmware.state;

import limbic.firmware.learn.State;

/**
 * A section of a state file, as its owner sees it.
 *
 * @param key everything in the configuration that gives the state its size and meaning
 */
public record Part(String key, Persistent owner) {
    /** The size of its state in a revision. */
    public long bytes(int revision) {
        State measure = State.measuring();
        owner.exchange(measure, revision);
        return measure.bytes();
    }
}
