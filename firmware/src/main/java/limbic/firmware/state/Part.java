package limbic.firmware.state;

import java.util.function.Consumer;
import limbic.firmware.learn.State;

/**
 * A section of a state file, as its owner sees it.
 *
 * @param key everything in the configuration that gives the state its size and meaning
 * @param whole what users know it as a part of
 */
public record Part(String key, Persistent owner, Persistent whole) {
    public Part(String key, Persistent owner) {
        this(key, owner, owner);
    }

    /** A further section of some state, in its first revision. */
    public static Part pieceOf(Persistent whole, String key, Consumer<State> fields) {
        Persistent piece = new Persistent() {
            @Override
            public int revision() {
                return 1;
            }

            @Override
            public void exchange(State state, int revision) {
                fields.accept(state);
            }
        };
        return new Part(key, piece, whole);
    }

    /** The size of its state in a revision. */
    public long bytes(int revision) {
        State measure = State.measuring();
        owner.exchange(measure, revision);
        return measure.bytes();
    }
}
