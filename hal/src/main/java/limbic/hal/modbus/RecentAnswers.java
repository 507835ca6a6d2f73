package limbic.hal.modbus;

import java.util.ArrayDeque;
import java.util.Deque;

/** The latest answers that were taken for a request's, by which a repeater's copy of one is known. */
final class RecentAnswers {
    private static final int KEPT = 64;

    /** Added to twice the longest wait so far, for the line's and the scheduler's jitter. */
    private static final long MARGIN_NANOS = 50_000_000;

    private record Exchange(RtuRequest request, RtuAnswer answer) {}

    private final Deque<Exchange> exchanges = new ArrayDeque<>();
    private long slowestNanos;

    /** {@code tookNanos} is from the request to the answer. */
    void add(RtuRequest request, RtuAnswer answer, long tookNanos) {
        slowestNanos = Math.max(slowestNanos, tookNanos);
        exchanges.addLast(new Exchange(request, answer));
        if (exchanges.size() > KEPT) {
            exchanges.removeFirst();
        }
    }

    boolean contains(RtuAnswer answer) {
        return exchanges.stream().anyMatch(earlier -> earlier.answer().equalsInBytes(answer));
    }

    /** Two registers may also hold the same value. */
    boolean mayBeACopy(RtuRequest request, RtuAnswer answer) {
        return !answer.isException()
                && exchanges.stream()
                        .anyMatch(earlier -> !earlier.request().equals(request)
                                && earlier.answer().equalsInBytes(answer));
    }

    /** How long after a request its own answer has surely come. */
    long patienceNanos() {
        return 2 * slowestNanos + MARGIN_NANOS;
    }
}
