package limbic.firmware.control;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.energy.CapInForce;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.energy.DemandMeter;
import limbic.firmware.energy.SmoothedLoad;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Part;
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
public final class PeakGuard implements Controller {
    private static final Request SHED = Request.on(30, "shed", "%s has shed its load");
    private static final Request HOLD_BACK =
            new Request(SHED.priority(), false, false, SHED.reason(), "%s has no room for its load");
    /** A learned reserve is at least this share of the cap, because a quiet house can wake at any time. */
    private static final double LEAST_RESERVE = 0.5;

    /** Beyond this share, it costs room and prevents no more overruns. */
    private static final double MOST_RESERVE = 1.25;

    /** A load may draw for this long after its relay has switched, or for half a sample unseen. */
    private static final long REACTION_NANOS = 5_000_000_000L;

    private final PeakGuardSpec spec;
    private final Alarm alarm;
    private final DemandCondition demand;
    private final SheddableLoad[] leastNeededFirst;
    private final SheddableLoad[] largestFirst;
    private final OptionalDouble fixedReserve;
    private final LearnedReserve learned;
    private final long sampleNanos;
    private final SmoothedLoad house;

    PeakGuard(PeakGuardSpec spec, Alarm alarm, List<Relay> relays, LocalCalendar calendar) {
        this.spec = spec;
        this.alarm = alarm;
        demand = (DemandCondition) alarm.condition();
        leastNeededFirst = Stream.of(
                        planned(spec, relays, false),
                        spec.outputs().stream()
                                .map(output -> new SheddableLoad(
                                        output,
                                        relays.get(output),
                                        relays.get(output).spec().load(),
                                        false,
                                        false)),
                        planned(spec, relays, true))
                .flatMap(loads -> loads)
                .toArray(SheddableLoad[]::new);
        largestFirst = Stream.of(leastNeededFirst)
                .sorted(Comparator.comparingDouble(load -> -load.power))
                .toArray(SheddableLoad[]::new);
        fixedReserve = spec.reserve();
        learned = new LearnedReserve(calendar);
        sampleNanos = spec.sampleMillis() * Durations.NANOS_PER_MILLI;
        house = demand.leaveToAController();
    }

    private static Stream<SheddableLoad> planned(PeakGuardSpec spec, List<Relay> relays, boolean inOnePiece) {
        return spec.planned().stream()
                .filter(load -> load.inOnePiece() == inOnePiece)
                .map(load ->
                        new SheddableLoad(load.output(), relays.get(load.output()), load.power(), true, inOnePiece));
    }

    @Override
    public void update(Moment now) {
        demand.measure(now);
        if (!Double.isNaN(demand.meter().power())) {
            plan(now, demand.meter(), demand.cap());
        } else if (demand.cap().present() == Double.POSITIVE_INFINITY) {
            releaseAll();
        }
    }

    /** It acts at once on a leap that is still in doubt, but learns nothing from one. */
    private void plan(Moment now, DemandMeter meter, CapInForce cap) {
        double imported = meter.power() + meter.spikes().excess();
        double rest = imported;
        for (SheddableLoad load : largestFirst) {
            rest = load.takeFrom(rest, meter.cycleNanos());
        }
        double believed = Math.max(0, rest - meter.spikes().excess());
        house.add(believed, meter.cycleNanos());
        if (meter.isFresh()) {
            house.noteReading(believed);
        }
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
        spareThePieces(
                cap.present() * meter.periodNanos()
                        - meter.energy()
                        - Math.min(rest, house.value()) * meter.leftNanos(),
                meter.leftNanos());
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
            if (!load.wantsToRun()) {
                load.shed = false;
                continue;
            }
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

    /** A dishwasher is cut only at the last moment. {@code free} keeps no reserve beyond what the house draws now. */
    private void spareThePieces(double free, double leftNanos) {
        double running = 0;
        for (int place = leastNeededFirst.length - 1; place >= 0; place--) {
            SheddableLoad load = leastNeededFirst[place];
            if (load.mustNotBeBrokenOff()) {
                running += load.power;
                load.shed &= running * Math.min(leftNanos, (double) (sampleNanos + REACTION_NANOS)) > free;
            }
        }
    }

    private void releaseAll() {
        for (SheddableLoad load : leastNeededFirst) {
            load.shed = false;
        }
    }

    @Override
    public Request request(int output) {
        for (SheddableLoad load : leastNeededFirst) {
            if (load.output == output && load.planned) {
                boolean guards = alarm.state() != AlarmState.SHELVED
                        && alarm.isArmed()
                        && !Double.isNaN(demand.meter().power());
                return load.shed && guards ? HOLD_BACK : Request.NONE;
            }
        }
        return AlarmRequester.under(alarm, plansToShed(output) ? SHED : Request.NONE);
    }

    /** Whether its last plan leaves no room for that output's load. */
    public boolean plansToShed(int output) {
        boolean shed = false;
        for (SheddableLoad load : leastNeededFirst) {
            shed |= load.output == output && load.shed;
        }
        return shed;
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public List<Integer> outputs() {
        return Stream.of(leastNeededFirst).map(load -> load.output).toList();
    }

    @Override
    public List<Part> running(String board) {
        return List.of(new Part(
                "reserve\t" + board + "\t" + spec.name() + "\n"
                        + demand.sensor().scale(),
                learned));
    }
}
