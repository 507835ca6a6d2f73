package limbic.hal.protocol;

import limbic.hal.device.Readings;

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

    /** Bytes were lost: drops the message in progress. */
    void resynchronise();
}
