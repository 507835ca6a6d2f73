package limbic.hal.protocol;

import limbic.hal.device.Readings;

/**
 * A decoder whose messages are lines. The first is dropped, as its beginning may have been sent before anyone listened.
 */
abstract class LineFramer implements Decoder {
    private enum Phase {
        /** In a line whose beginning may have been missed. */
        SEEKING,
        READING,
        /** In a line that is past the limit. */
        OVERLONG
    }

    public static final int LONGEST_LINE_BYTES = 1024;

    final byte[] line = new byte[LONGEST_LINE_BYTES];
    final Readings message;
    int length;

    private final int channels;
    private Phase phase = Phase.SEEKING;

    LineFramer(int channels) {
        this.channels = channels;
        message = new Readings(channels);
    }

    /** Fills the message from the line. PENDING means a sound line that is meant for someone else. */
    abstract Outcome decodeLine();

    @Override
    public final int channels() {
        return channels;
    }

    @Override
    public final void resynchronise() {
        phase = Phase.SEEKING;
    }

    @Override
    public final Outcome accept(byte next, Readings readings) {
        if (next != '\n' && next != '\r') {
            if (length < line.length) {
                line[length++] = next;
            } else if (phase == Phase.READING) {
                phase = Phase.OVERLONG;
            }
            return Outcome.PENDING;
        }
        Outcome outcome = Outcome.PENDING;
        if (phase != Phase.SEEKING && length > 0) {
            message.clear();
            outcome = phase == Phase.OVERLONG ? Outcome.BAD : decodeLine();
            outcome = outcome == Outcome.GOOD && message.moveTo(readings) == 0 ? Outcome.BAD : outcome;
        }
        length = 0;
        phase = Phase.READING;
        return outcome;
    }
}
