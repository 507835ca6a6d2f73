package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Backoff;
import limbic.hal.device.SharedReadings;

/** The queries to one unit. Its turn ends at the first silence, and the next begins with the query after that. */
final class ModbusUnit {
    /** Registers that nobody asked for, which cost less to read along than another request would. */
    private static final int WIDEST_GAP = 8;

    /** One silence may be a frame that noise has spoiled. */
    private static final int SILENCES_OF_THE_DEAD = 2;

    private final int[] channels;
    private final Query[] queries;
    private final Backoff[] backoffs;
    private final Backoff backoff = new Backoff();
    private final long restNanos;
    private long restedNanos = Long.MIN_VALUE;
    private int next;
    private int silences;
    private boolean alive;

    /** After a silence it is left alone for {@code restNanos}, in which a late answer can do no harm. */
    ModbusUnit(int unit, List<ModbusChannel> all, int longestRequest, long restNanos) {
        channels = IntStream.range(0, all.size())
                .filter(c -> all.get(c).unit() == unit)
                .toArray();
        Map<List<Object>, List<Integer>> kinds = new LinkedHashMap<>();
        for (int channel : channels) {
            List<Object> kind =
                    List.of(all.get(channel).table(), all.get(channel).map());
            kinds.computeIfAbsent(kind, absent -> new ArrayList<>()).add(channel);
        }
        queries = kinds.values().stream()
                .flatMap(kind -> plan(all, kind, longestRequest).stream())
                .toArray(Query[]::new);
        backoffs = Stream.generate(Backoff::new).limit(queries.length).toArray(Backoff[]::new);
        this.restNanos = channels.length > 1 ? restNanos : 0;
    }

    private static List<Query> plan(List<ModbusChannel> all, List<Integer> kind, int longestRequest) {
        ModbusChannel one = all.get(kind.get(0));
        List<Span.Member> members = kind.stream()
                .map(c -> new Span.Member(c, all.get(c).register(), all.get(c).noValue()))
                .toList();
        if (one.map().isEmpty()) {
            return RegisterQuery.plan(one.unit(), one.table(), members, WIDEST_GAP, longestRequest);
        }
        RegisterMap map = one.map().get();
        if (!map.isSunSpec()) {
            int longest = Math.min(longestRequest, RegisterMap.EASTRON_LONGEST_REQUEST);
            return RegisterQuery.plan(one.unit(), one.table(), members, longest, longest);
        }
        List<Span.Member> floats = kind.stream()
                .map(c -> new Span.Member(
                        c, map.field(all.get(c).field()).floating(), all.get(c).noValue()))
                .toList();
        return List.of(new SunSpecQuery(one.unit(), map, members, floats));
    }

    boolean isDead() {
        return silences >= SILENCES_OF_THE_DEAD;
    }

    long retryNanos() {
        return Math.max(backoff.failing() ? backoff.retryNanos() : Long.MIN_VALUE, restedNanos);
    }

    /** Returns false if it cost a time-out. */
    boolean fetch(ModbusClient client, SharedReadings readings, MonotonicClock clock) {
        for (int turn = 0; turn < queries.length; turn++) {
            int q = (next + turn) % queries.length;
            long nowNanos = clock.nanos();
            if (!queries[q].isWanted(nowNanos) || nowNanos < backoffs[q].retryNanos()) {
                continue;
            }
            Reply reply = queries[q].fetch(client, readings, nowNanos, alive);
            alive = reply != Reply.SILENCE;
            if (reply == Reply.DATA) {
                backoffs[q].succeed();
            } else {
                backoffs[q].fail(nowNanos);
                readings.countError();
            }
            if (!alive) {
                next = q + 1;
                fallSilent(readings, clock.nanos());
                return false;
            }
            silences = 0;
            backoff.succeed();
        }
        next = 0;
        return true;
    }

    private void fallSilent(SharedReadings readings, long nowNanos) {
        silences = Math.min(silences + 1, SILENCES_OF_THE_DEAD);
        backoff.fail(nowNanos);
        restedNanos = nowNanos + restNanos;
        for (int channel : channels) {
            readings.fail(channel);
        }
    }
}
