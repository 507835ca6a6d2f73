package limbic.rigs.simulation;

import java.util.TreeMap;

/** The energy that samples show of a tariff period, in watt-milliseconds. A gap had the last known load. */
final class SampledPeriod {
    /** @param sampled what has been read for certain, without the gaps */
    private record Count(Bounds energy, double sampled, Bounds lastKnown) {}

    /** By the time of each reading. */
    private final TreeMap<Long, Count> counts = new TreeMap<>();

    private long first;

    void add(long now, long cycle, Bounds power, Bounds load) {
        Bounds energy = power.times(cycle);
        double sampled = energy.least();
        if (counts.isEmpty()) {
            first = now - cycle;
        } else {
            Count last = last();
            energy = energy.plus(last.energy()).plus(last.lastKnown().times(now - cycle - counts.lastKey()));
            sampled += last.sampled();
        }
        counts.put(now, new Count(energy, sampled, load.with(power)));
    }

    /** Returns whether anything of it had certainly been saved. */
    boolean cutPower(long savedUntil) {
        Long saved = counts.floorKey(savedUntil);
        if (saved == null) {
            return counts.isEmpty();
        }
        Bounds since =
                counts.tailMap(saved).values().stream().map(Count::lastKnown).reduce(Bounds.NONE, Bounds::with);
        counts.tailMap(saved, false).clear();
        counts.put(saved, new Count(last().energy(), last().sampled(), since));
        return true;
    }

    private Count last() {
        return counts.lastEntry().getValue();
    }

    double sampled() {
        return counts.isEmpty() ? 0 : last().sampled();
    }

    /** The time before the first reading was like the rest. Null if no time has been covered. */
    Bounds mean() {
        long covered = counts.lastKey() - first;
        return covered == 0 ? null : last().energy().times(1.0 / covered);
    }
}
