package limbic.rigs;

import static limbic.rigs.PlannedHouse.daily;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.tools.sim.Signal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Made-up weeks of houses with loads, under restarts, power cuts, lost dates, dead meters and missing prices. The pins
 * alone show that each need is met, and that no cap or least time is broken.
 */
class LoadSimulationTest {
    private static final int DAYS = 5;
    private static final long QUARTER_MILLIS = 15 * Durations.MINUTE;

    private record Need(int minutes, int byHour, int leastOnMinutes, int leastOffMinutes) {}

    private final Set<Integer> stops = new HashSet<>();

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Math.max(12, Integer.getInteger("limbic.seeds", 0) / 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachNeedIsMetAndNoCapOrLeastTimeIsBroken(long seed) throws HardwareException {
        SplittableRandom dice = new SplittableRandom(seed);
        List<Need> needs = Stream.generate(() -> new Need(
                        30 * dice.nextInt(1, 7), dice.nextInt(4, 24), 5 * dice.nextInt(3), 5 * dice.nextInt(3)))
                .limit(dice.nextInt(1, 5))
                .toList();
        int cap = List.of(0, 3500, 5000).get(dice.nextInt(3));
        LocalDate first = LocalDate.parse(
                List.of("2026-03-27", "2026-06-28", "2026-10-23").get(dice.nextInt(3)));
        PlannedHouse home = new PlannedHouse(first + "T00:00", toml(needs, cap, dice));
        double panels = 2500 * dice.nextInt(3);
        home.house = time -> 200
                + 900 * chance(seed, time / (7 * Durations.MINUTE))
                - daily(9, 16, panels * chance(seed + 1, time / Durations.DAY), 0)
                        .at(time);
        long endMillis =
                first.plusDays(DAYS).atStartOfDay(PlannedHouse.ZONE).toInstant().toEpochMilli();
        live(home, seed, dice, endMillis);
        for (int load = 0; load < needs.size(); load++) {
            checkNeeds(home, load, needs.get(load), first);
            checkLeastTimes(home, load, needs.get(load));
        }
        assertThat(home.peak()).as("the peak").isLessThanOrEqualTo(cap > 0 ? cap : Double.MAX_VALUE);
    }

    private static double chance(long seed, long step) {
        return new SplittableRandom(seed * 1_000_003 + step).nextDouble();
    }

    private static String toml(List<Need> needs, int cap, SplittableRandom dice) {
        StringBuilder toml = new StringBuilder("tariff = { meter = 'grid', import = 'spot', export = 0.04 }\n");
        toml.append(cap > 0 ? "alarm.peak = { type = 'demand', sensor = 'grid', above = " + cap + " }\n" : "");
        for (int load = 0; load < needs.size(); load++) {
            Need need = needs.get(load);
            toml.append(("load.l%d = { output = 'o%d', power = 2000, needs = '%dm',"
                            + " by = '%02d:00', priority = %d, in_one_piece = %s }\n")
                    .formatted(load, load, need.minutes(), need.byHour(), dice.nextInt(3), dice.nextInt(4) == 0));
            toml.append("output.o%d = { pin = %d, min_on = '%dm', min_off = '%dm' }\n"
                    .formatted(load, PlannedHouse.FIRST_PIN + load, need.leastOnMinutes(), need.leastOffMinutes()));
        }
        return toml.toString();
    }

    /** Every few hours something else is wrong. */
    private void live(PlannedHouse home, long seed, SplittableRandom dice, long endMillis) throws HardwareException {
        Signal prices = time ->
                0.4 * chance(seed + 2, time / Durations.HOUR) + 0.05 * chance(seed, time / QUARTER_MILLIS) - 0.05;
        while (home.nowMillis() < endMillis) {
            home.spot = dice.nextInt(6) == 0 ? time -> Double.NaN : prices;
            home.harness.connect(0, dice.nextInt(6) != 0);
            home.firmware.believeDate(dice.nextInt(6) != 0);
            home.runTo(home.nowMillis() + dice.nextInt(180, 480) * Durations.MINUTE);
            if (dice.nextBoolean()) {
                stops.add(home.metered.size());
                home.stop(dice.nextBoolean());
                home.runTo(home.nowMillis() + dice.nextInt(1, 4) * Durations.MINUTE)
                        .start();
            }
        }
    }

    /** It may get more, as a least time runs over, and a power cut forgets the last minute. */
    private static void checkNeeds(PlannedHouse home, int load, Need need, LocalDate first) {
        for (int day = 1; day < DAYS; day++) {
            String end = String.format("T%02d:00", need.byHour());
            assertThat(home.minutesOn(load, first.plusDays(day - 1) + end, first.plusDays(day) + end))
                    .as("load %d on day %d, with %s", load, day, need)
                    .isBetween(need.minutes() - 1.0, need.minutes() + need.leastOnMinutes() + 10.0);
        }
    }

    /** A stop cuts a run short. */
    private void checkLeastTimes(PlannedHouse home, int load, Need need) {
        BitSet on = home.on.get(load);
        long ticksAMinute = Durations.MINUTE / PlannedHouse.TICK_MILLIS;
        for (int start = on.nextSetBit(0), end = 0; start >= 0; start = on.nextSetBit(end)) {
            if (end > 0) {
                assertThat((long) start - end)
                        .as("the rest of %d at tick %d", load, end)
                        .isGreaterThanOrEqualTo(need.leastOffMinutes() * ticksAMinute - 1);
            }
            boolean resumed = need.leastOffMinutes() == 0 && stops.contains(end);
            end = on.nextClearBit(start);
            if (!stops.contains(end) && !resumed && end < home.metered.size()) {
                assertThat((long) end - start)
                        .as("the run of %d at tick %d", load, start)
                        .isGreaterThanOrEqualTo(need.leastOnMinutes() * ticksAMinute - 1);
            }
        }
    }
}
