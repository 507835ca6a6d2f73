package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.device.HomeAssistantSpec.Sleep;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;

/** One entity's recorded past, in slots of five minutes. An hour's value fills its twelve. */
public final class Statistic {
    static final long SLOT_MILLIS = 5 * Durations.MINUTE;

    /** How long Home Assistant keeps its five-minute rows. */
    private static final long FINE_MILLIS = 10 * Durations.DAY;

    /** One that sleeps for longer is out of reach. */
    private static final long LONGEST_NIGHT_MILLIS = 20 * Durations.HOUR;

    private static final int NEAR_DAYS = 4;

    /** Of hourly rows, a message of about 150 KiB. */
    private static final long BATCH_MILLIS = 90 * Durations.DAY;

    /**
     * What to ask for.
     *
     * @param total whether to take its rise an hour, and not its mean
     */
    record Source(String id, Optional<Unit> unit, boolean total, Sleep sleep) {
        /** Whether a gap is a time without use. */
        boolean sleeps() {
            return sleep != Sleep.NEVER;
        }
    }

    private final Source source;
    private final long fromMillis;
    private final float[] slots;
    private final BitSet recorded = new BitSet();
    private final int spikes;
    private final int interval;
    private long firstMillis = Long.MAX_VALUE;
    private long lastEndMillis;

    Statistic(Connection connection, Source source, long sinceMillis, long untilMillis) throws IOException {
        this.source = source;
        fromMillis = Math.floorDiv(sinceMillis, Durations.HOUR) * Durations.HOUR;
        slots = new float[(int) ((untilMillis - fromMillis) / SLOT_MILLIS)];
        // The last slot's row may not have been written yet.
        Arrays.fill(slots, Float.NaN);
        Arrays.fill(slots, 0, Math.max(0, slots.length - 1), source.sleeps() ? 0 : Float.NaN);
        for (long start = fromMillis; start < untilMillis; start += BATCH_MILLIS) {
            fetch(connection, "hour", start, start + BATCH_MILLIS);
        }
        fetch(connection, "5minute", Math.max(fromMillis, untilMillis - FINE_MILLIS), untilMillis);
        if (source.sleep() == Sleep.AT_NIGHT && !isEmpty()) {
            forgetDropOuts();
        }
        int firstFine = slot(untilMillis - FINE_MILLIS);
        spikes = source.total() ? TotalRises.dropSpikes(slots) : 0;
        interval = source.total() ? TotalRises.interval(slots, firstFine) : 1;
        TotalRises.spread(slots, firstFine, interval);
    }

    /** A gap is no night where most of the days around it have rows. The rows after it catch up, for up to an hour. */
    private void forgetDropOuts() {
        int day = (int) (Durations.DAY / SLOT_MILLIS);
        int first = slot(firstMillis);
        for (int gap = recorded.nextClearBit(first); gap < slots.length; gap = recorded.nextClearBit(gap + 1)) {
            int awake = 0;
            int days = 0;
            for (int other = gap - NEAR_DAYS * day; other <= gap + NEAR_DAYS * day; other += day) {
                days += other >= first && other < slots.length ? 1 : 0;
                awake += other >= first && recorded.get(other) ? 1 : 0;
            }
            if (2 * awake > days) {
                slots[gap] = Float.NaN;
                int back = recorded.nextSetBit(gap);
                if (source.total() && back >= 0) {
                    Arrays.fill(slots, back, Math.min(slots.length, back + day / 24), Float.NaN);
                }
            }
        }
    }

    /** Where it has nothing of its own, takes the sum of those, each of which is idle before its first row. */
    void fillFrom(List<Statistic> plus, List<Statistic> minus) {
        Stream.concat(plus.stream(), minus.stream()).forEach(Statistic::idleBeforeItsFirstRow);
        long othersMillis =
                plus.stream().mapToLong(Statistic::firstMillis).min().orElse(Long.MAX_VALUE);
        for (int slot = slot(othersMillis); slot < slots.length; slot++) {
            if (Float.isNaN(slots[slot]) || slot < slot(firstMillis)) {
                slots[slot] = sum(plus, slot, Float.NaN) - sum(minus, slot, 0);
            }
        }
        firstMillis = Math.min(firstMillis, othersMillis);
    }

    /**
     * One that has ended, as a replaced meter or a supplier's late history has, leaves the time after to the others.
     */
    private static float sum(List<Statistic> terms, int slot, float ofNone) {
        float sum = 0;
        boolean any = false;
        for (Statistic term : terms) {
            if (slot < term.slot(term.lastEndMillis)) {
                sum += term.slots[slot];
                any = true;
            }
        }
        return any ? sum : ofNone;
    }

    /** Of the last week. */
    public static Statistic recent(Connection connection, String id, boolean total) throws IOException {
        return last(Durations.WEEK, connection, id, total);
    }

    /** In kW. */
    public static Statistic last(long millis, Connection connection, String id, boolean total) throws IOException {
        long nowMillis = System.currentTimeMillis();
        return new Statistic(
                connection,
                new Source(id, Unit.named(total ? "kWh" : "kW"), total, Sleep.NEVER),
                nowMillis - millis,
                nowMillis);
    }

    public boolean isEmpty() {
        return firstMillis == Long.MAX_VALUE;
    }

    /** How long a total in use may stand still, or 0 if it moves in every slot. */
    public long intervalMillis() {
        return interval > 1 ? interval * SLOT_MILLIS : 0;
    }

    void idleBeforeItsFirstRow() {
        Arrays.fill(slots, 0, slot(firstMillis), 0);
    }

    /** How many impossible rises were left out. */
    int spikes() {
        return spikes;
    }

    private void fetch(Connection connection, String period, long startMillis, long endMillis) throws IOException {
        String type = source.total() ? "change" : "mean";
        Object result = connection.call(
                "recorder/statistics_during_period",
                "start_time",
                Json.time(startMillis),
                "end_time",
                Json.time(endMillis),
                "statistic_ids",
                List.of(source.id()),
                "period",
                period,
                "types",
                List.of(type),
                "units",
                source.unit().map(unit -> Map.of(unit.kind(), unit.name())).orElse(Map.of()));
        for (Object row : JsonPaths.list(JsonPaths.at(result, source.id()))) {
            if (JsonPaths.at(row, "start") instanceof Number start
                    && JsonPaths.at(row, "end") instanceof Number end
                    && JsonPaths.at(row, type) instanceof Number value) {
                add(start.longValue(), end.longValue(), value.doubleValue());
            }
        }
    }

    /** A total's first row after a gap has all that was used during it. */
    private void add(long startMillis, long endMillis, double value) {
        long gapMillis = startMillis - lastEndMillis;
        boolean slept = source.sleeps() && gapMillis > 0 && gapMillis <= LONGEST_NIGHT_MILLIS;
        boolean catchesUp = source.total() && gapMillis != 0 && !slept;
        if (gapMillis > 0 && !slept && !isEmpty()) {
            Arrays.fill(slots, slot(lastEndMillis), slot(catchesUp ? endMillis : startMillis), Float.NaN);
        }
        lastEndMillis = endMillis;
        recorded.set(slot(startMillis), Math.max(slot(startMillis), slot(endMillis)));
        if (!catchesUp && slot(startMillis) < slot(endMillis)) {
            double perHour = (double) Durations.HOUR / (double) (endMillis - startMillis);
            Arrays.fill(slots, slot(startMillis), slot(endMillis), (float) (source.total() ? value * perHour : value));
            firstMillis = Math.min(firstMillis, startMillis);
        }
    }

    private int slot(long epochMillis) {
        return (int) Math.max(0, Math.min(Math.floorDiv(epochMillis - fromMillis, SLOT_MILLIS), slots.length));
    }

    Source source() {
        return source;
    }

    /** Of its first row, or the end of time if it has none. */
    long firstMillis() {
        return firstMillis;
    }

    /** NaN unless half of that time is known. */
    public double mean(long startMillis, long endMillis) {
        double sum = 0;
        int known = 0;
        for (int slot = slot(startMillis); slot < slot(endMillis); slot++) {
            sum += Float.isNaN(slots[slot]) ? 0 : slots[slot];
            known += Float.isNaN(slots[slot]) ? 0 : 1;
        }
        return known > 0 && 2L * known * SLOT_MILLIS >= endMillis - startMillis ? sum / known : Double.NaN;
    }
}
