package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The requests whose answers may yet come. A unit answers in order, so an answer settles the oldest request that it
 * fits, and all that were sent to that unit before it.
 */
final class Unanswered {
    /** An answer that is later than this is taken never to come. */
    private static final long LATEST_NANOS = 30_000_000_000L;

    private record Sent(RtuRequest request, long nanos) {}

    private final List<Sent> oldestFirst = new ArrayList<>();

    /** Those that have kept another waiting. They are not sent again until settled, so that the doubt can end. */
    private final Set<RtuRequest> obstacles = new HashSet<>();

    void add(RtuRequest request, long nowNanos) {
        oldestFirst.add(new Sent(request, nowNanos));
    }

    void settle(RtuAnswer answer) {
        for (int at = 0; at < oldestFirst.size(); at++) {
            RtuRequest request = oldestFirst.get(at).request();
            if (answer.fits(request)) {
                oldestFirst.subList(0, at + 1).removeIf(sent -> sent.request().unit() == request.unit());
                return;
            }
        }
    }

    /** Whether the answer to another request could be taken for this one's. */
    boolean obstruct(RtuRequest wanted, long nowNanos) {
        oldestFirst.removeIf(sent -> nowNanos - sent.nanos() > LATEST_NANOS);
        List<RtuRequest> open = oldestFirst.stream().map(Sent::request).toList();
        obstacles.retainAll(open);
        open.stream()
                .filter(other -> other.resembles(wanted) && !other.equals(wanted))
                .forEach(obstacles::add);
        return obstacles.stream().anyMatch(wanted::resembles);
    }

    /**
     * A request whose answer looks different, and so shows that those before it will not come any more. A refusal does
     * as well as data. Some units ignore what they lack, so two kinds take turns.
     */
    RtuRequest barrierFor(RtuRequest wanted) {
        boolean first = oldestFirst.stream()
                                .filter(sent -> sent.request().unit() == wanted.unit())
                                .count()
                        % 2
                == 1;
        int otherFunction = RtuRequest.HOLDING + RtuRequest.INPUT - wanted.function();
        return first
                ? new RtuRequest(wanted.unit(), otherFunction, wanted.address(), wanted.count())
                : new RtuRequest(wanted.unit(), wanted.function(), wanted.address(), wanted.count() == 1 ? 2 : 1);
    }

    int size() {
        return oldestFirst.size();
    }
}
