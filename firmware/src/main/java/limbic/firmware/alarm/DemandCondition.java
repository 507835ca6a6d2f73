package limbic.firmware.alarm;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.persist.Part;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import org.jspecify.annotations.Nullable;

/** A {@link DemandTrigger} at work: it meters the period, has the guard plan, and judges where the mean will end. */
public final class DemandCondition implements Condition {
    /** In a period's last moments, a little spare energy would allow any power. */
    private static final double LEAST_LEFT_NANOS = 60e9;

    /** Where no cap is in force, a charger that follows the headroom still needs a number: so many times the cap. */
    private static final double MOST_HEADROOM = 10;

    private final DemandTrigger trigger;
    private final Sensor watched;
    private final @Nullable MeanRegister metersMean;
    private final @Nullable PeakRegister metersPeak;
    private final DemandMeter meter;
    private final CapInForce cap;
    private final @Nullable PeakGuard guard;
    private final Demand demand = new Demand();
    private final Grace grace = new Grace();

    /** Whether it has started in another period than the one that it saved, which only a date can confirm. */
    private boolean awaitsTheDate;

    DemandCondition(DemandTrigger trigger, Trigger.Sources sources) {
        this.trigger = trigger;
        watched = sources.sensors().get(trigger.sensor());
        double above = trigger.limits().above();
        metersMean = trigger.registers()
                .mean()
                .map(place -> new MeanRegister(sources.sensors().get(place), above))
                .orElse(null);
        metersPeak = trigger.registers()
                .peak()
                .map(place -> new PeakRegister(sources.sensors().get(place)))
                .orElse(null);
        meter = new DemandMeter(watched, trigger.periodMillis(), sources.calendar(), above);
        cap = new CapInForce(trigger, sources.calendar());
        guard = trigger.shed().isEmpty() ? null : new PeakGuard(trigger, sources);
    }

    @Override
    public Verdict evaluate(Moment now, boolean active, Finding finding) {
        measure(now);
        boolean billed = demand.cap < Double.POSITIVE_INFINITY;
        if (Double.isNaN(watched.value())) {
            finding.set(Double.NaN, trigger.sensor(), Finding.NO_LEAD);
            if (guard != null && !billed) {
                guard.releaseAll();
            }
            return billed ? Verdict.without(watched) : Verdict.CLEAR;
        }
        SmoothedLoad load = meter.load();
        if (guard != null) {
            guard.plan(now, meter, cap);
            load = guard.house();
        }
        double projected = meter.meanWith(load.value());
        boolean met = projected > demand.cap - (active ? trigger.limits().deadband() : 0);
        long leftMillis = meter.endMillis() - now.epochMillis();
        finding.set(projected, trigger.sensor(), met ? leftMillis : Finding.NO_LEAD);
        awaitsTheDate &= !now.dated() && !met;
        if (!met && meter.spikes().inDoubt()) {
            return Verdict.WAITING;
        }
        if (!met) {
            return active && awaitsTheDate && grace.lasts(now) ? Verdict.UNCONFIRMED : Verdict.CLEAR;
        }
        return active || load.isPastTheInrush() ? Verdict.MET : Verdict.WAITING;
    }

    private void measure(Moment now) {
        meter.update(now);
        awaitsTheDate |= meter.startedElsewhere();
        // Without a date, the period that is counted here is not the meter's.
        if (metersMean != null && now.dated()) {
            metersMean.correct(meter);
        }
        cap.update(now, meter, metersPeak == null ? Double.NaN : metersPeak.read(now.nanos()));
        demand.cap = cap.present();
        demand.monthPeak = cap.monthPeak();
        demand.projected = Double.isNaN(watched.value())
                ? Double.NaN
                : meter.meanWith(meter.load().value());
        double drawn = meter.spikes().inDoubt() ? meter.power() + meter.spikes().excess() : watched.value();
        demand.headroom = allowed() - drawn;
    }

    /** The steady power that would end the period at its cap. Near the end it tends to the next period's. */
    private double allowed() {
        double most = MOST_HEADROOM
                * Math.max(trigger.limits().above(), trigger.tariff().followUpTo());
        double left = Math.max(0, demand.cap * meter.periodNanos() - meter.energy());
        double nextNanos = Math.max(0, LEAST_LEFT_NANOS - meter.leftNanos());
        double blended = (left + Math.min(cap.next(), most) * nextNanos) / (meter.leftNanos() + nextNanos);
        return Math.min(most, Math.min(left / meter.leftNanos(), blended));
    }

    @Override
    public boolean takeUnsavedChange() {
        return meter.takeUnsavedChange();
    }

    /** As of the last cycle. */
    public Demand demand() {
        return demand;
    }

    @Override
    public boolean sheds(int output) {
        return guard != null && guard.sheds(output);
    }

    @Override
    public List<Part> running(String owner) {
        String signal = watched.spec().scale();
        String period = owner + "\t" + trigger.periodMillis();
        KnownAhead schedule = trigger.tariff().during();
        String during = schedule == null ? "" : "\t" + schedule.name();
        List<Part> parts = new ArrayList<>(List.of(
                new Part("demand\t" + period + "\n" + signal, meter),
                new Part("peaks\t" + period + during + "\n" + signal, cap.peaks())));
        if (guard != null) {
            parts.add(new Part("reserve\t" + owner + "\n" + signal, guard.learned()));
        }
        return parts;
    }
}
