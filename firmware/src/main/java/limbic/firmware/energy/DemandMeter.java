package limbic.firmware.energy;

import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** Adds up the energy imported in the running tariff period. Energy is power times nanoseconds. */
public final class DemandMeter implements Persistent {
    /** A period with no more than this share unseen is known well enough to count as a peak. */
    private static final double MOST_UNSEEN = 1.0 / 60;

    /** A gap of up to this share of the period counts as seen, as the time between a slow sender's readings does. */
    private static final double LONGEST_BRIDGED = 0.1;

    /** It asks to be saved when a power cut would cost this share of the energy that the cap allows. */
    private static final double MOST_UNSAVED = 0.01;

    private static final double MINUTE_NANOS = (double) Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private final Sensor watched;
    private final long periodMillis;
    private final LocalCalendar calendar;
    private final double cap;
    private final SmoothedLoad load;
    private final SpikeFilter spikes;
    private PeriodEnergy present = new PeriodEnergy();

    /** The period that a restart or a jump of the clock cut short, in case the clock comes back to it. */
    private PeriodEnergy interrupted = new PeriodEnergy();

    private boolean started;
    private boolean startedElsewhere;

    /** Whether no reading has come since a start, or since the clock came back to the period. */
    private boolean resuming = true;

    private long lastNanos;
    private long cycleNanos;
    private long endMillis;
    private double periodNanos;
    private double goneNanos;
    private double power = Double.NaN;
    private double endedMean;
    private double savedLoad;
    private double unsaved;

    DemandMeter(Sensor watched, long periodMillis, LocalCalendar calendar, double cap) {
        this.watched = watched;
        this.periodMillis = periodMillis;
        this.calendar = calendar;
        this.cap = cap > 0 ? cap : Double.POSITIVE_INFINITY;
        load = new SmoothedLoad(periodMillis * Durations.NANOS_PER_MILLI);
        spikes = new SpikeFilter(this.cap);
    }

    void update(Moment now) {
        long startMillis = calendar.periodStart(now.epochMillis(), periodMillis);
        goneNanos = (double) (now.epochMillis() - startMillis) * Durations.NANOS_PER_MILLI;
        cycleNanos = started ? now.nanos() - lastNanos : 0;
        endedMean = Double.NaN;
        startedElsewhere = !started && startMillis != present.startMillis();
        if (startMillis != present.startMillis()) {
            spikes.forgetEnergy();
            if (now.jumped() || !started) {
                jumpTo(startMillis);
            } else {
                passTo(startMillis);
            }
        } else if (now.jumped() && started) {
            present.moveTo(goneNanos - (double) cycleNanos);
        }
        endMillis = calendar.periodEnd(now.epochMillis(), periodMillis);
        periodNanos = (double) (endMillis - startMillis) * Durations.NANOS_PER_MILLI;
        started = true;
        lastNanos = now.nanos();
        // Export cancels no import: a meter counts the two apart.
        power = Math.max(0, watched.nearest());
        if (!Double.isNaN(power)) {
            take();
        }
    }

    private void passTo(long startMillis) {
        if (periodNanos - present.seenNanos() <= Math.max(MOST_UNSEEN * periodNanos, 2.0 * cycleNanos)
                && present.seenNanos() >= periodNanos / 2) {
            endedMean = present.seenMean();
        }
        present.begin(startMillis);
    }

    /** What was counted just before a jump did happen just now, whatever the clock said. */
    private void jumpTo(long startMillis) {
        double beforeNanos = goneNanos - (double) cycleNanos;
        PeriodEnergy left = present;
        present = interrupted;
        interrupted = left;
        // A clock that has come back to before the time at which it left is going through the period anew.
        if (present.startMillis() != startMillis
                || present.seenNanos() > beforeNanos + Durations.SECOND * Durations.NANOS_PER_MILLI) {
            present.begin(startMillis);
        }
        if (started) {
            present.addFrom(left, beforeNanos);
        } else {
            load.forget();
        }
        resuming = true;
    }

    /** A counter says what it counted, which is more exact than its rate, and has doubts of its own. */
    private void take() {
        boolean counts = watched.spec().counting().counts();
        if (counts) {
            integrate(Math.max(0, watched.rise()), (double) watched.spanNanos(), (double) watched.coveredNanos());
        } else {
            power = spikes.apply(power, watched.isFresh(), (long) Math.min((double) cycleNanos, goneNanos), present);
            integrate(power * (double) cycleNanos, (double) cycleNanos, (double) cycleNanos);
        }
        if (resuming || !counts) {
            bridge(present.gapNanos(goneNanos));
        }
        resuming = false;
        load.add(power, cycleNanos);
        if (watched.isFresh()) {
            load.noteReading(power);
        }
        present.remember(goneNanos, power, load.value(), watched.total());
        unsaved += (power - savedLoad) * (double) cycleNanos;
    }

    private void integrate(double energy, double spanNanos, double coveredNanos) {
        if (spanNanos > goneNanos) {
            present.add(energy * goneNanos / spanNanos, Math.max(0, goneNanos - present.seenNanos()));
        } else {
            present.add(energy, coveredNanos);
        }
    }

    /** Makes up a gap from the meter's total, unless that has been reset or replaced, or else from the last load. */
    private void bridge(double gapNanos) {
        if (!(gapNanos > 0)) {
            return;
        }
        double counted = present.uncounted(watched.total());
        double energy = present.lastKnownLoad(power + spikes.excess()) * gapNanos;
        if (counted >= 0 && counted <= SpikeFilter.ABSURD * cap * (gapNanos + MINUTE_NANOS)) {
            present.add(counted, gapNanos);
        } else if (gapNanos <= LONGEST_BRIDGED * periodNanos) {
            present.add(energy, gapNanos);
        } else {
            present.guess(energy, gapNanos);
        }
    }

    /** The meter's own count for the whole period so far is higher by this much. */
    void correct(double surplus) {
        present.replace(Math.max(0, energy() + surplus), goneNanos);
        spikes.forgetEnergy();
    }

    /** Whether the energy has drifted, since this was last true, from what the load of that time would make up. */
    boolean takeUnsavedChange() {
        boolean due = Math.abs(unsaved) > MOST_UNSAVED * cap * periodNanos;
        if (due) {
            unsaved = 0;
            savedLoad = load.value();
        }
        return due;
    }

    /** The time before the period's first reading is taken to have been like the rest. */
    public double energy() {
        return present.meanOr(load.value()) * goneNanos;
    }

    /** Where the period's mean will end if so much is drawn for the rest of it. */
    public double meanWith(double rest) {
        return (energy() + rest * leftNanos()) / periodNanos;
    }

    /** What the period's mean has reached for certain. A clock that was set back cannot add to it. */
    double leastMean() {
        return present.seenMean() * Math.min(present.seenNanos(), goneNanos) / periodNanos;
    }

    /** The mean of a period that was seen whole and ended with this cycle, or else NaN. */
    double endedMean() {
        return endedMean;
    }

    /** Whether this is the first cycle, and in another period than the one that was saved. */
    boolean startedElsewhere() {
        return startedElsewhere;
    }

    /** Whether a reading came in this cycle. */
    public boolean isFresh() {
        return watched.isFresh();
    }

    /** The import that is believed in this cycle, or NaN. */
    public double power() {
        return power;
    }

    public SpikeFilter spikes() {
        return spikes;
    }

    SmoothedLoad load() {
        return load;
    }

    long startMillis() {
        return present.startMillis();
    }

    long endMillis() {
        return endMillis;
    }

    public double periodNanos() {
        return periodNanos;
    }

    double goneNanos() {
        return goneNanos;
    }

    double unseenNanos() {
        return Math.max(0, goneNanos - present.seenNanos());
    }

    public double leftNanos() {
        return periodNanos - goneNanos;
    }

    /** Since the last cycle, or 0 in the first. */
    public long cycleNanos() {
        return cycleNanos;
    }

    /** Since 2 a period is known by its start, and has what makes up a gap. */
    @Override
    public int revision() {
        return 2;
    }

    @Override
    public void exchange(State state, int revision) {
        present.exchange(state, revision);
        interrupted.exchange(state, revision);
        load.exchange(state);
    }

    @Override
    public void migrate(int fromRevision) {
        present.migrate(StepGrid.of(periodMillis, calendar));
        interrupted.migrate(StepGrid.of(periodMillis, calendar));
    }
}
