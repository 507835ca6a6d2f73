package limbic.hal.protocol;

import limbic.hal.device.Readings;

/**
 * A decoder whose messages are lines. The first is dropped, as its beginning may have been sent before anyone listened.
 */
abstract class LineFramer implements Decoder {
    public static final int LONGEST_LINE_BYTES = 1024;

    final byte[] line = new byte[LONGEST_LINE_BYTES];
    final Readings message;
    int length;

    private final int channels;
    private boolean overlong;
    private boolean inStep;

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
        inStep = false;
    }

    @Override
    public final Outcome accept(byte next, Readings readings) {
        if (next != '\n' && next != '\r') {
            overlong |= length == line.length;
            if (!overlong) {
                line[length++] = next;
            }
            return Outcome.PENDING;
        }
        Outcome outcome = Outcome.PENDING;
        if (inStep && length > 0) {
            message.clear();
            outcome = overlong ? Outcome.BAD : decodeLine();
            outcome = outcome == Outcome.GOOD && message.moveTo(readings) == 0 ? Outcome.BAD : outcome;
        }
        length = 0;
        overlong = false;
        inStep = true;
        return outcome;
    }
}
