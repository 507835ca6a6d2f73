package limbic.hal.protocol;

import limbic.hal.device.Readings;
import org.jspecify.annotations.Nullable;

/** Turns a stream of bytes into messages of readings, without allocating. */
public interface Decoder {
    enum Outcome {
        PENDING,
        GOOD,
        BAD
    }

    int channels();

    /** Takes the next byte. Changes {@code readings} only when it completes a good message. */
    Outcome accept(byte next, Readings readings);

    /** What the sender is waiting for, where its messages show that. While the cause stays, it is the same instance. */
    default @Nullable String trouble() {
        return null;
    }

    /** Whether a good message may lack a part that was damaged. */
    default boolean dropsParts() {
        return false;
    }

    /** Bytes were lost: drops the message in progress. */
    void resynchronise();
}
