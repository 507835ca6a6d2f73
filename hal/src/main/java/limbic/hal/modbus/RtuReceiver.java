package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds answers among the bytes from a serial line by their CRCs, since a USB adapter blurs the pauses between them. It
 * passes over noise, and over the echo of the request, whose beginning can itself pass for an answer.
 */
final class RtuReceiver {
    /** The longest frame. */
    static final int CHUNK_BYTES = 256;

    private final byte[] bytes = new byte[3 * CHUNK_BYTES];
    private int length;
    private byte[] echo = {};
    private boolean echoIsCertain;
    private boolean heardBack;

    /** A request is about to be sent. What is left from before it belongs to no answer. */
    void expect(byte[] request, boolean echoes) {
        length = 0;
        echo = request;
        echoIsCertain = echoes;
        heardBack = false;
    }

    /** Other than by an echo that was certain. That is how a unit answers a write. */
    boolean hasHeardTheRequestBack() {
        return heardBack;
    }

    List<RtuAnswer> accept(byte[] chunk, int count) {
        drop(Math.max(0, length + count - bytes.length));
        System.arraycopy(chunk, 0, bytes, length, count);
        length += count;
        List<RtuAnswer> answers = new ArrayList<>();
        int at = 0;
        while (at < length) {
            if (beginsTheEcho(at)) {
                if (at + echo.length > length) {
                    break;
                }
                drop(at + echo.length);
                heardBack = !echoIsCertain;
                echo = echoIsCertain && echo[1] > RtuRequest.LAST_READ ? echo : new byte[0];
                echoIsCertain = false;
                at = 0;
                continue;
            }
            Optional<RtuAnswer> answer = echoIsCertain ? Optional.empty() : RtuAnswer.at(bytes, at, length);
            if (answer.isPresent()) {
                answers.add(answer.get());
                drop(at + answer.get().length());
            }
            at = answer.isPresent() ? 0 : at + 1;
        }
        return answers;
    }

    private boolean beginsTheEcho(int at) {
        int seen = Math.min(echo.length, length - at);
        return seen > 0 && Arrays.equals(bytes, at, at + seen, echo, 0, seen);
    }

    private void drop(int count) {
        System.arraycopy(bytes, count, bytes, 0, length - count);
        length -= count;
    }
}
