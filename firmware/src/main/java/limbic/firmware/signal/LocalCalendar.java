package limbic.firmware.signal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** A time zone's clock, without allocating: its changes from 1970 to 2150 are tabled when it is made. */
public final class LocalCalendar {
    public static final int LONGEST_MONTH_DAYS = 31;

    private static final Instant LAST_TABLED = Instant.parse("2150-01-01T00:00:00Z");

    /** 1970-01-01 was a Thursday. */
    private static final long MONDAY_TO_EPOCH_MILLIS = 3 * Durations.DAY;

    /** Tabling a zone is a good part of the start-up, and several parts need the same one. */
    private static final Map<ZoneId, LocalCalendar> TABLED = new ConcurrentHashMap<>();

    private final ZoneId zone;
    private final long[] changesMillis;
    private final int[] offsetsMillis;

    public static LocalCalendar of(ZoneId zone) {
        return TABLED.computeIfAbsent(zone, LocalCalendar::new);
    }

    private LocalCalendar(ZoneId zone) {
        this.zone = zone;
        ZoneRules rules = zone.getRules();
        List<ZoneOffsetTransition> changes = Stream.iterate(
                        rules.nextTransition(Instant.EPOCH),
                        change -> change != null && change.getInstant().isBefore(LAST_TABLED),
                        change -> rules.nextTransition(change.getInstant()))
                .toList();
        changesMillis = changes.stream()
                .mapToLong(change -> change.getInstant().toEpochMilli())
                .toArray();
        offsetsMillis = Stream.concat(
                        Stream.of(rules.getOffset(Instant.EPOCH)),
                        changes.stream().map(ZoneOffsetTransition::getOffsetAfter))
                .mapToInt(offset -> offset.getTotalSeconds() * 1000)
                .toArray();
    }

    /** Reads a zone's name, and suggests one if it is wrong. */
    public static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            Set<String> names = new TreeSet<>(ZoneId.getAvailableZoneIds());
            String advice = Words.suggest(name, names);
            throw new InputException("unknown time zone " + Words.quote(name) + ": "
                    + (advice.endsWith("?") ? advice : "write it as in Europe/Vienna or UTC"));
        }
    }

    public ZoneId zone() {
        return zone;
    }

    /** Milliseconds since Monday 00:00 on the local clock. */
    public long millisOfWeek(long epochMillis) {
        return Math.floorMod(localMillis(epochMillis) + MONDAY_TO_EPOCH_MILLIS, Durations.WEEK);
    }

    /** Milliseconds since 1970-01-01 00:00 on the local clock. */
    public long localMillis(long epochMillis) {
        return epochMillis + offsetsMillis[changesUpTo(epochMillis)];
    }

    /** The inverse of {@link #localMillis}. A time that the clock skips or shows twice is within an hour of it. */
    public long epochMillis(long localMillis) {
        long guess = localMillis - offsetsMillis[changesUpTo(localMillis)];
        return localMillis - offsetsMillis[changesUpTo(guess)];
    }

    private int changesUpTo(long epochMillis) {
        int found = Arrays.binarySearch(changesMillis, epochMillis);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /**
     * When the period began that holds this time. One begins whenever the local clock shows or skips a multiple of its
     * length, so one with a change of the clock in it is shorter or longer.
     */
    public long periodStart(long epochMillis, long lengthMillis) {
        long start = epochMillis - Math.floorMod(localMillis(epochMillis), lengthMillis);
        int last = changesUpTo(epochMillis) - 1;
        if (last < 0 || start >= changesMillis[last]) {
            return start;
        }
        long change = changesMillis[last];
        return beginsAPeriod(change, lengthMillis) ? change : periodStart(change - 1, lengthMillis);
    }

    /** When the next begins. */
    public long periodEnd(long epochMillis, long lengthMillis) {
        long end = epochMillis - Math.floorMod(localMillis(epochMillis), lengthMillis) + lengthMillis;
        int next = changesUpTo(epochMillis);
        if (next == changesMillis.length || end < changesMillis[next]) {
            return end;
        }
        long change = changesMillis[next];
        return beginsAPeriod(change, lengthMillis) ? change : periodEnd(change, lengthMillis);
    }

    private boolean beginsAPeriod(long changeMillis, long lengthMillis) {
        long local = localMillis(changeMillis);
        return Math.floorMod(local, lengthMillis) == 0
                || Math.floorDiv(local, lengthMillis) != Math.floorDiv(localMillis(changeMillis - 1), lengthMillis);
    }

    /** The local date as a number that grows with it: 31 for each month since the year 0, and the day from 0. */
    public long date(long epochMillis) {
        // Years that begin in March end with their leap day. Day 0 was 719,468 days after 0000-03-01.
        long days = Math.floorDiv(localMillis(epochMillis), Durations.DAY) + 719_468;
        long century = Math.floorDiv(4 * days + 3, 146_097);
        long ofCentury = Math.floorMod(4 * days + 3, 146_097L) / 4;
        long year = 100 * century + (4 * ofCentury + 3) / 1461;
        long ofYear = (4 * ofCentury + 3) % 1461 / 4;
        long month = (5 * ofYear + 2) / 153;
        return LONGEST_MONTH_DAYS * (12 * year + month + 2) + (5 * ofYear + 2) % 153 / 5;
    }

    /** The offset of winter time under the zone's newest rules, to which steps are aligned all year. */
    long standardOffsetMillis() {
        int last = offsetsMillis.length - 1;
        boolean stillChanges = !zone.getRules().getTransitionRules().isEmpty();
        return stillChanges ? Math.min(offsetsMillis[last], offsetsMillis[last - 1]) : offsetsMillis[last];
    }
}
