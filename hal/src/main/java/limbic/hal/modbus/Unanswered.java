package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The requests whose answers may yet come. A unit answers in order, so an answer settles the oldest request that it
 * fits, and all that were sent to that unit before it.
 *
 * <p>If the oldest was in truth lost, the newest stays open as its stand-in, and so on for ever. That doubt is dropped
 * once the unit has seemed prompt for long enough, unless it has been seen to answer late.
 */
final class Unanswered {
    /** An answer that is later than ten time-outs, and than this, is given up on. */
    private static final long LATEST_NANOS = 10_000_000_000L;

    private static final int LATEST_TIMEOUTS = 10;

    /** How long a late answer is held against its unit. */
    private static final long GRUDGE_NANOS = 600_000_000_000L;

    /** A stand-in seemed to be answered, as has every one since {@code doubtNanos}. */
    private record Sent(RtuRequest request, long nanos, boolean standsIn, long doubtNanos) {
        Sent(RtuRequest request, long nanos) {
            this(request, nanos, false, nanos);
        }
    }

    private final List<Sent> oldestFirst = new ArrayList<>();
    private final Map<Integer, Long> slowUntilNanos = new HashMap<>();
    private final Set<Integer> givenUp = new HashSet<>();
    private @Nullable RtuRequest awaited;

    void add(RtuRequest request, long nowNanos) {
        oldestFirst.add(new Sent(request, nowNanos));
        awaited = request;
    }

    /** The last request has timed out, so its repeats that seemed to be answered may be as late. */
    void missed() {
        oldestFirst.replaceAll(sent -> sent.request().equals(awaited) ? new Sent(sent.request(), sent.nanos()) : sent);
        awaited = null;
    }

    boolean expects(RtuAnswer answer) {
        return oldestFirst.stream().anyMatch(sent -> answer.fits(sent.request()));
    }

    /** Whether a unit may owe any number of answers, because requests have been dropped that none was seen for. */
    boolean hasGivenUpOn(int unit) {
        return givenUp.contains(unit);
    }

    /** It has answered again, and then fallen quiet, so it owes none of those. */
    void caughtUp(int unit) {
        givenUp.remove(unit);
    }

    /** Returns whether there was only one request that it could be for, however often that was sent. */
    boolean settle(RtuAnswer answer, long nowNanos) {
        List<Sent> fitting =
                oldestFirst.stream().filter(sent -> answer.fits(sent.request())).toList();
        fitting.stream().findFirst().ifPresent(oldest -> {
            int unit = oldest.request().unit();
            oldestFirst
                    .subList(0, oldestFirst.indexOf(oldest) + 1)
                    .removeIf(sent -> sent.request().unit() == unit);
            if (awaited != null && answer.fits(awaited)) {
                standIn(oldest);
            } else {
                slowUntilNanos.put(unit, nowNanos + GRUDGE_NANOS);
            }
        });
        return fitting.stream().map(Sent::request).distinct().count() == 1;
    }

    private void standIn(Sent settled) {
        int last = oldestFirst.size() - 1;
        if (last >= 0 && oldestFirst.get(last).request().equals(awaited)) {
            Sent newest = oldestFirst.get(last);
            oldestFirst.set(
                    last,
                    new Sent(
                            newest.request(),
                            newest.nanos(),
                            true,
                            settled.standsIn() ? settled.doubtNanos() : newest.nanos()));
        }
        awaited = null;
    }

    /** Gives up on old doubts, once their stand-ins have had a whole time-out in which to be answered. */
    void expire(long nowNanos, long timeoutNanos) {
        List<Sent> old = oldestFirst.stream()
                .filter(sent ->
                        ageNanos(sent, nowNanos) > latestNanos(timeoutNanos) && nowNanos - sent.nanos() >= timeoutNanos)
                .toList();
        old.stream()
                .filter(sent -> !sent.standsIn())
                .forEach(sent -> givenUp.add(sent.request().unit()));
        oldestFirst.removeAll(old);
    }

    /** Whether a unit is asked so often that an old doubt has had no such time. */
    boolean needsARest(int unit, long nowNanos, long timeoutNanos) {
        return oldestFirst.stream()
                .anyMatch(sent ->
                        sent.request().unit() == unit && ageNanos(sent, nowNanos) > 2 * latestNanos(timeoutNanos));
    }

    private long ageNanos(Sent sent, long nowNanos) {
        boolean slow = nowNanos < slowUntilNanos.getOrDefault(sent.request().unit(), Long.MIN_VALUE);
        return nowNanos - (slow ? sent.nanos() : sent.doubtNanos());
    }

    private static long latestNanos(long timeoutNanos) {
        return Math.max(LATEST_NANOS, LATEST_TIMEOUTS * timeoutNanos);
    }
}
