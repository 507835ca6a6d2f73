package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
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

    /** A unit has delivered its backlog once the line has been quiet for so many time-outs. */
    private static final int QUIET_TIMEOUTS = 2;

    private static final int MOST_BACKLOG_TIMEOUTS = 30;

    /** How often it asks again after answers that might each be a copy. */
    private static final int MOST_TIES = 2;

    private record Heard(RtuAnswer answer, boolean unambiguous) {}

    private final SerialLine line;
    private final MonotonicClock clock;
    private final long characterNanos;
    private final Unanswered unanswered = new Unanswered();
    private final RecentAnswers credited = new RecentAnswers();
    private final RtuReceiver receiver = new RtuReceiver();
    private final byte[] chunk = new byte[RtuReceiver.CHUNK_BYTES];
    private long pauseNanos;
    private long timeoutNanos;
    private boolean echoes;
    private long quietSinceNanos;
    private boolean broken;

    /** Whether an answer has come a second time. */
    private boolean repeats;

    private int exceptionCode;
    private int ties;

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
        return read(unit, input ? ModbusTable.INPUT : ModbusTable.HOLDING, address, words);
    }

    /** The answer repeats the request, so only an adapter that is known to echo can be told from the unit. */
    @Override
    public boolean write(int unit, boolean coil, int address, int value) {
        byte[] frame = RtuRequest.toWrite(unit, coil, address, value).encode();
        exceptionCode = 0;
        if (!awaitQuiet(pauseNanos, timeoutNanos)) {
            return false;
        }
        receiver.expect(frame, echoes);
        if (!line.write(frame, frame.length)) {
            return false;
        }
        quietSinceNanos = clock.nanos() + frame.length * characterNanos;
        long deadlineNanos = quietSinceNanos + timeoutNanos + frame.length * characterNanos;
        while (!receiver.hasHeardTheRequestBack() && clock.nanos() < deadlineNanos) {
            clock.sleepUntil(clock.nanos() + POLL_NANOS);
            listen();
        }
        return receiver.hasHeardTheRequestBack();
    }

    @Override
    public boolean read(int unit, ModbusTable table, int address, int[] words) {
        RtuRequest wanted = RtuRequest.toRead(unit, table, address, words.length);
        exceptionCode = 0;
        ties = 0;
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
            heard = awaitQuiet(pauseNanos, timeoutNanos) ? exchange(wanted) : Optional.empty();
            if (heard.isPresent() && unanswered.hasGivenUpOn(unit)) {
                heard = discardBacklog(unit) ? Optional.of(new Heard(heard.get().answer(), false)) : Optional.empty();
            }
        } while (heard.isPresent() && !heard.get().unambiguous());
        Optional<RtuAnswer> answer = heard.map(Heard::answer);
        exceptionCode = answer.map(RtuAnswer::exceptionCode).orElse(0);
        answer = answer.filter(found -> !found.isException());
        answer.ifPresent(data -> data.copyTo(words));
        return answer.isPresent();
    }

    /** A link that has stalled delivers, once it flows again, answers to requests that were given up long ago. */
    private boolean discardBacklog(int unit) {
        boolean quiet = awaitQuiet(QUIET_TIMEOUTS * timeoutNanos, MOST_BACKLOG_TIMEOUTS * timeoutNanos);
        if (quiet) {
            unanswered.caughtUp(unit);
        }
        return quiet;
    }

    /** Returns false if the port is gone, or something is still talking after {@code patienceNanos}. */
    private boolean awaitQuiet(long quietNanos, long patienceNanos) {
        long deadlineNanos = clock.nanos() + quietNanos + patienceNanos;
        listen();
        while (clock.nanos() < quietSinceNanos + quietNanos) {
            if (clock.nanos() >= deadlineNanos) {
                return false;
            }
            clock.sleepUntil(quietSinceNanos + quietNanos);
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
                quietSinceNanos + timeoutNanos + (RtuAnswer.OVERHEAD_BYTES + request.dataBytes()) * characterNanos;
        long sentNanos = clock.nanos();
        List<Heard> fitting = awaitAnswers(request, deadlineNanos);
        if (fitting.isEmpty()) {
            unanswered.missed();
            return Optional.empty();
        }
        if (!fitting.get(0).unambiguous()) {
            return Optional.of(fitting.get(fitting.size() - 1));
        }
        Optional<Heard> chosen =
                choose(request, fitting, sentNanos, deadlineNanos).map(answer -> new Heard(answer, true));
        // The second time, any copy is of its own answer.
        return chosen.isPresent() || ties++ == MOST_TIES
                ? chosen
                : Optional.of(new Heard(fitting.get(0).answer(), false));
    }

    /** The first that fit, or none at the deadline. */
    private List<Heard> awaitAnswers(RtuRequest request, long deadlineNanos) {
        List<Heard> fitting = List.of();
        while (fitting.isEmpty() && clock.nanos() < deadlineNanos) {
            clock.sleepUntil(clock.nanos() + POLL_NANOS);
            fitting = listen().stream()
                    .filter(heard -> heard.answer().fits(request))
                    .toList();
        }
        return fitting;
    }

    /** An answer that equals another register's may be a copy of that one. It counts only if no other follows. */
    private Optional<RtuAnswer> choose(RtuRequest request, List<Heard> first, long sentNanos, long deadlineNanos) {
        RtuAnswer suspect = first.get(0).answer();
        boolean alike = true;
        for (List<Heard> more = first; !more.isEmpty(); ) {
            for (Heard heard : more) {
                if (!credited.mayBeACopy(request, heard.answer())) {
                    credited.add(request, heard.answer(), clock.nanos() - sentNanos);
                    return Optional.of(heard.answer());
                }
                alike &= heard.answer().equalsInBytes(suspect);
            }
            more = awaitAnswers(
                    request, repeats ? deadlineNanos : Math.min(deadlineNanos, sentNanos + credited.patienceNanos()));
        }
        return alike ? Optional.of(suspect) : Optional.empty();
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
                    repeats |= !unanswered.expects(answer) && credited.contains(answer);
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
