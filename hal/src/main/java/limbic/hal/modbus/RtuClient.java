package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import limbic.hal.SerialLine;

/**
 * Modbus on a serial line. It is not j2mod's, which takes whatever comes next for the answer, however late. It waits
 * and allocates, so it is for a thread of its own.
 */
public final class RtuClient implements ModbusClient {
    private static final long MILLI_NANOS = 1_000_000;
    private static final int BITS_A_CHARACTER = 11;

    /** The standard's pause is 3.5 characters, and at least this. */
    private static final long SHORTEST_PAUSE_NANOS = 1_750_000;

    private static final long POLL_NANOS = 2 * MILLI_NANOS;

    private record Heard(RtuAnswer answer, boolean unambiguous) {}

    private final SerialLine line;
    private final MonotonicClock clock;
    private final long characterNanos;
    private final Unanswered unanswered = new Unanswered();
    private final RtuReceiver receiver = new RtuReceiver();
    private final byte[] chunk = new byte[RtuReceiver.CHUNK_BYTES];
    private long pauseNanos;
    private long timeoutNanos;
    private boolean echoes;
    private long quietSinceNanos;
    private boolean broken;
    private int exceptionCode;

    public RtuClient(SerialLine line, int baud, MonotonicClock clock) {
        this.line = line;
        this.clock = clock;
        characterNanos = BITS_A_CHARACTER * 1000 * MILLI_NANOS / baud;
        quietSinceNanos = clock.nanos();
        pace(0, 1000, false);
    }

    @Override
    public void pace(long pauseMillis, long timeoutMillis, boolean adapterEchoes) {
        pauseNanos = Math.max(pauseMillis * MILLI_NANOS, Math.max(7 * characterNanos / 2, SHORTEST_PAUSE_NANOS));
        timeoutNanos = timeoutMillis * MILLI_NANOS;
        echoes = adapterEchoes;
    }

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        RtuRequest wanted = new RtuRequest(unit, input ? RtuRequest.INPUT : RtuRequest.HOLDING, address, words.length);
        exceptionCode = 0;
        listen();
        unanswered.expire(clock.nanos(), timeoutNanos);
        if (unanswered.needsARest(unit, clock.nanos(), timeoutNanos)) {
            clock.sleepUntil(clock.nanos() + timeoutNanos);
            listen();
            unanswered.expire(clock.nanos(), timeoutNanos);
        }
        // It is asked again for as long as the answer may be to an earlier request. Each answer settles one of those.
        Optional<Heard> heard;
        do {
            heard = awaitQuiet() ? exchange(wanted) : Optional.empty();
        } while (heard.isPresent() && !heard.get().unambiguous());
        Optional<RtuAnswer> answer = heard.map(Heard::answer);
        exceptionCode = answer.map(RtuAnswer::exceptionCode).orElse(0);
        answer = answer.filter(found -> !found.isException());
        answer.ifPresent(data -> data.copyTo(words));
        return answer.isPresent();
    }

    /** Returns false if the port is gone, or something never stops talking. */
    private boolean awaitQuiet() {
        long deadlineNanos = clock.nanos() + pauseNanos + timeoutNanos;
        listen();
        while (clock.nanos() < quietSinceNanos + pauseNanos) {
            if (clock.nanos() >= deadlineNanos) {
                return false;
            }
            clock.sleepUntil(quietSinceNanos + pauseNanos);
            listen();
        }
        return !broken;
    }

    private Optional<Heard> exchange(RtuRequest request) {
        byte[] frame = request.encode();
        receiver.expect(frame, echoes);
        if (!line.write(frame, frame.length)) {
            return Optional.empty();
        }
        unanswered.add(request, clock.nanos());
        quietSinceNanos = clock.nanos() + frame.length * characterNanos;
        long deadlineNanos =
                quietSinceNanos + timeoutNanos + (RtuAnswer.OVERHEAD_BYTES + 2L * request.count()) * characterNanos;
        while (clock.nanos() < deadlineNanos) {
            clock.sleepUntil(clock.nanos() + POLL_NANOS);
            Optional<Heard> answer = listen().stream()
                    .filter(heard -> heard.answer().fits(request))
                    .reduce((earlier, later) -> later);
            if (answer.isPresent()) {
                return answer;
            }
        }
        unanswered.missed();
        return Optional.empty();
    }

    /** Takes what has arrived, and returns the answers in it. */
    private List<Heard> listen() {
        List<Heard> answers = new ArrayList<>();
        int length;
        do {
            length = line.read(chunk);
            if (length > 0) {
                quietSinceNanos = clock.nanos();
                for (RtuAnswer answer : receiver.accept(chunk, length)) {
                    answers.add(new Heard(answer, unanswered.settle(answer, clock.nanos())));
                }
            }
        } while (length == chunk.length);
        broken = length == SerialLine.BROKEN;
        return answers;
    }

    @Override
    public int exceptionCode() {
        return exceptionCode;
    }

    @Override
    public void close() {
        line.close();
    }
}
