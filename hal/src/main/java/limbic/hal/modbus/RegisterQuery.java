package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import limbic.hal.ModbusClient;
import limbic.hal.ModbusTable;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring registers in one request. Units refuse or ignore a request that covers a register that they lack, so
 * each number also has a query of its own to fall back on.
 */
final class RegisterQuery implements Query {
    /** How long numbers are read one by one, without a failure, before they are tried together again. */
    private static final long APART_NANOS = 600_000_000_000L;

    /** A unit that is silent may be dead. That shows when a single number is asked for. */
    private static final long UNTIL_A_PART_ANSWERS = Long.MAX_VALUE;

    private final int unit;
    private final ModbusTable table;
    private final Span span;
    private final boolean divisible;
    private final Troubles troubles;
    private final @Nullable RegisterQuery whole;
    private long apartUntilNanos = Long.MIN_VALUE;

    /** Whether the last request was. One failure after that may be a frame that noise has spoiled. */
    private boolean answered;

    private RegisterQuery(int unit, ModbusTable table, List<Span.Member> members, @Nullable RegisterQuery whole) {
        this.unit = unit;
        this.table = table;
        this.whole = whole;
        span = new Span(members.get(0).register().first(), members);
        divisible = members.size() > 1;
        String place = divisible ? "s " + span.first + " to " + (span.first + span.words.length - 1) : " " + span.first;
        troubles = Troubles.of(unit, table.entry() + place, "address, registers or meter");
    }

    /** Each request, followed by its parts. One bridges gaps of up to {@code widestGap} registers. */
    static List<Query> plan(int unit, ModbusTable table, List<Span.Member> members, int widestGap, int longest) {
        List<List<Span.Member>> groups = new ArrayList<>();
        int first = 0;
        int end = 0;
        for (Span.Member member : members.stream()
                .sorted(Comparator.comparingInt(each -> each.register().first()))
                .toList()) {
            Register register = member.register();
            if (groups.isEmpty() || register.first() - end > widestGap || register.end() - first > longest) {
                groups.add(new ArrayList<>());
                first = register.first();
                end = first;
            }
            groups.get(groups.size() - 1).add(member);
            end = Math.max(end, register.end());
        }
        List<Query> queries = new ArrayList<>();
        for (List<Span.Member> group : groups) {
            RegisterQuery whole = new RegisterQuery(unit, table, group, null);
            queries.add(whole);
            if (whole.divisible) {
                group.forEach(member -> queries.add(new RegisterQuery(unit, table, List.of(member), whole)));
            }
        }
        return queries;
    }

    @Override
    public boolean isWanted(long nowNanos) {
        return whole == null ? nowNanos >= apartUntilNanos : !whole.isWanted(nowNanos);
    }

    @Override
    public Reply fetch(ModbusClient client, SharedReadings readings, long nowNanos, boolean alive) {
        Reply reply = Reply.to(client, unit, table, span.first, span.words);
        if (whole != null && whole.apartUntilNanos == UNTIL_A_PART_ANSWERS && reply != Reply.SILENCE) {
            whole.apartUntilNanos = nowNanos;
        }
        if (whole != null && reply != Reply.DATA && whole.apartUntilNanos != UNTIL_A_PART_ANSWERS) {
            whole.apartUntilNanos = nowNanos + APART_NANOS;
        }
        if (reply == Reply.DATA) {
            answered = true;
            span.deliver(readings);
            return reply;
        }
        span.fail(readings, troubles.after(reply));
        if (divisible && (reply == Reply.REFUSAL || !answered)) {
            apartUntilNanos = reply == Reply.SILENCE && !alive ? UNTIL_A_PART_ANSWERS : nowNanos + APART_NANOS;
        }
        answered = false;
        return reply;
    }
}
