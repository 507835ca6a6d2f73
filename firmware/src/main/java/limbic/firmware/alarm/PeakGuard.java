package limbic.firmware.alarm;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/**
 * Sheds loads so that a period's mean ends under its cap. From the most needed down, a load may run while
 *
 * <pre>
 * energy so far + (reserve + the loads that are needed more) × time left + load × its least run ≤ cap × period
 * </pre>
 *
 * So loads run early, stop when only the reserve is left, and come back as what the house did not use is set free.
 */
final class PeakGuard {
    /** A learned reserve is at least this share of the cap, because a quiet house can wake at any time. */
    private static final double LEAST_RESERVE = 0.5;

    /** Beyond this share, it costs room and prevents no more overruns. */
    private static final double MOST_RESERVE = 1.25;

    /** A load may draw for this long after its relay has switched, or for half a sample unseen. */
    private static final long REACTION_NANOS = 5_000_000_000L;

    private final SheddableLoad[] leastNeededFirst;
    private final SheddableLoad[] largestFirst;
    private final OptionalDouble fixedReserve;
    private final LearnedReserve learned;
    private final long sampleNanos;
    private final SmoothedLoad house;

    PeakGuard(DemandTrigger trigger, Trigger.Sources sources) {
        Shedding shedding = trigger.shedding();
        leastNeededFirst = shedding.outputs().stream()
                .map(output -> new SheddableLoad(output, sources.relays().get(output)))
                .toArray(SheddableLoad[]::new);
        largestFirst = Stream.of(leastNeededFirst)
                .sorted(Comparator.comparingDouble(load -> -load.power))
                .toArray(SheddableLoad[]::new);
        fixedReserve = shedding.reserve();
        learned = new LearnedReserve(sources.calendar());
        sampleNanos = shedding.sampleMillis() * Durations.NANOS_PER_MILLI;
        house = new SmoothedLoad(trigger.periodMillis() * Durations.NANOS_PER_MILLI);
    }

    /** It acts at once on a leap that is still in doubt, but learns nothing from one. */
    void plan(Moment now, DemandMeter meter, CapInForce cap) {
        double imported = meter.power() + meter.spikes().excess();
        double rest = imported;
        for (SheddableLoad load : largestFirst) {
            rest = load.takeFrom(rest, meter.cycleNanos());
        }
        double believed = Math.max(0, rest - meter.spikes().excess());
        house.add(believed, meter.cycleNanos());
        learned.add(now, believed, meter.cycleNanos());
        if (cap.present() == Double.POSITIVE_INFINITY && cap.next() == Double.POSITIVE_INFINITY) {
            releaseAll();
            return;
        }
        double scale = Math.min(cap.present(), cap.next());
        double usual = fixedReserve.orElse(Math.min(learned.value(), MOST_RESERVE * scale));
        double reserve = Math.max(usual, Math.max(rest, house.value()));
        double kept = fixedReserve.isPresent() ? reserve : Math.max(reserve, LEAST_RESERVE * scale);
        share(
                meter,
                meter.meanWith(imported) <= cap.present() ? imported : Double.POSITIVE_INFINITY,
                cap.present() * meter.periodNanos() - meter.energy() - kept * meter.leftNanos(),
                (cap.next() - reserve) * meter.periodNanos());
    }

    /**
     * Shares out the energy that is free in this period, and in the next, into which a least run may reach.
     * {@code harmless} is the measured power if the period can bear it to the end, and else infinite.
     */
    private void share(DemandMeter meter, double harmless, double freeNow, double freeNext) {
        double leftNanos = meter.leftNanos();
        double free = freeNow;
        double next = freeNext;
        for (SheddableLoad load : leastNeededFirst) {
            free -= load.power * Math.min((double) load.boundNanos(), leftNanos);
        }
        boolean fits = true;
        for (int place = leastNeededFirst.length - 1; place >= 0; place--) {
            SheddableLoad load = leastNeededFirst[place];
            free += load.power * Math.min((double) load.boundNanos(), leftNanos);
            double runNanos = (double) load.leastRunNanos(sampleNanos);
            double nowNanos = Math.min(runNanos, leftNanos);
            double nextNanos = Math.min(runNanos - nowNanos, meter.periodNanos());
            fits &= load.power * (nowNanos + (double) Math.max(REACTION_NANOS, sampleNanos / 2)) <= free;
            fits &= nextNanos == 0 || load.power * nextNanos <= next;
            fits &= !load.isBeingCut();
            load.shed = !fits && !load.isIdle(harmless);
            free -= load.claim() * leftNanos;
            next -= load.power * nextNanos;
        }
    }

    void releaseAll() {
        for (SheddableLoad load : leastNeededFirst) {
            load.shed = false;
        }
    }

    boolean sheds(int output) {
        for (SheddableLoad load : leastNeededFirst) {
            if (load.output == output) {
                return load.shed;
            }
        }
        return false;
    }

    /** What is drawn with every load shed. */
    SmoothedLoad house() {
        return house;
    }

    LearnedReserve learned() {
        return learned;
    }
}
