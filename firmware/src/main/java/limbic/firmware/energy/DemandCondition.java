package limbic.firmware.energy;

import java.util.List;
import limbic.firmware.alarm.Condition;
import limbic.firmware.alarm.ConfirmationTimeout;
import limbic.firmware.alarm.Finding;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A {@link DemandTrigger} at work: it meters the period, and judges where the mean will end. */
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

    private final ConfirmationTimeout confirmation = new ConfirmationTimeout();

    /** The load that is taken to go on: all of it, or what a controller cannot shed. */
    private SmoothedLoad lasting;

    private boolean controlled;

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
        lasting = meter.load();
    }

    /** At start-up. The controller then calls {@link #measure} in each cycle, and feeds the load that this returns. */
    public SmoothedLoad leaveToAController() {
        controlled = true;
        lasting = new SmoothedLoad(trigger.periodMillis() * Durations.NANOS_PER_MILLI);
        return lasting;
    }

    @Override
    public Verdict evaluate(Moment now, boolean active, Finding finding) {
        if (!controlled) {
            measure(now);
        }
        Verdict verdict = Double.isNaN(meter.power()) ? Verdict.WAITING : judge(now, active, finding);
        if (verdict == Verdict.MET || !Double.isNaN(watched.value())) {
            return verdict;
        }
        finding.set(Double.NaN, trigger.sensor(), Finding.NO_LEAD);
        return cap.present() < Double.POSITIVE_INFINITY ? Verdict.without(watched) : Verdict.CLEAR;
    }

    private Verdict judge(Moment now, boolean active, Finding finding) {
        double projected = meter.meanWith(lasting.value());
        boolean met = projected > cap.present() - (active ? trigger.limits().deadband() : 0);
        long leftMillis = meter.endMillis() - now.epochMillis();
        finding.set(projected, trigger.sensor(), met ? leftMillis : Finding.NO_LEAD);
        awaitsTheDate &= !now.dated() && !met;
        if (!met && meter.spikes().inDoubt()) {
            return Verdict.WAITING;
        }
        if (!met) {
            return active && awaitsTheDate && confirmation.lasts(now) ? Verdict.UNCONFIRMED : Verdict.CLEAR;
        }
        boolean confirmed = !meter.spikes().inDoubt() && meter.meanWith(lasting.confirmed()) > cap.present();
        return active || (confirmed && lasting.isPastTheInrush()) ? Verdict.MET : Verdict.WAITING;
    }

    public void measure(Moment now) {
        meter.update(now);
        awaitsTheDate |= meter.startedElsewhere();
        // Without a date, the period that is counted here is not the meter's.
        if (metersMean != null && now.dated()) {
            metersMean.correct(meter);
        }
        cap.update(now, meter, metersPeak == null ? Double.NaN : metersPeak.read(now.nanos()));
    }

    /** The mean at which the period will end if the present load goes on, or NaN. */
    public double projected() {
        return Double.isNaN(watched.value())
                ? Double.NaN
                : meter.meanWith(meter.load().value());
    }

    /** How much more could be drawn from now until the period ends, or NaN. */
    public double headroom() {
        return allowed()
                - (meter.spikes().inDoubt() ? meter.power() + meter.spikes().excess() : watched.value());
    }

    /** The steady power that would end the period at its cap. Near the end it tends to the next period's. */
    private double allowed() {
        double most = MOST_HEADROOM
                * Math.max(trigger.limits().above(), trigger.tariff().followUpTo());
        double left = Math.max(0, cap.present() * meter.periodNanos() - meter.energy());
        double nextNanos = Math.max(0, LEAST_LEFT_NANOS - meter.leftNanos());
        double blended = (left + Math.min(cap.next(), most) * nextNanos) / (meter.leftNanos() + nextNanos);
        return Math.min(most, Math.min(left / meter.leftNanos(), blended));
    }

    @Override
    public boolean takeUnsavedChange() {
        return meter.takeUnsavedChange();
    }

    boolean hasAPrice() {
        return trigger.tariff().price() > 0;
    }

    public DemandMeter meter() {
        return meter;
    }

    public CapInForce cap() {
        return cap;
    }

    public SensorSpec sensor() {
        return watched.spec();
    }

    @Override
    public List<ReadingGroup> readings(String name) {
        return List.of(DemandReadings.of(name, this, trigger.periodMillis()));
    }

    @Override
    public List<Part> running(String owner) {
        String signal = watched.spec().scale();
        String period = owner + "\t" + trigger.periodMillis();
        KnownAhead schedule = trigger.tariff().during();
        String during = schedule == null ? "" : "\t" + schedule.name();
        return List.of(
                new Part("demand\t" + period + "\n" + signal, meter),
                new Part("peaks\t" + period + during + "\n" + signal, cap.peaks()));
    }
}
