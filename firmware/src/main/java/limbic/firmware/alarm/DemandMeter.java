package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.persist.Persistent;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;

/** Adds up the energy imported in the running tariff period. Energy is power times nanoseconds. */
final class DemandMeter implements Persistent {
    /** A period with no more than this share unseen is known well enough to count as a peak. */
    private static final double MOST_UNSEEN = 1.0 / 60;

    /** So near a period's ends, a meter whose clock is a little off may speak of another period. */
    private static final long SKEW_NANOS = 30_000_000_000L;

    private final Sensor watched;
    private final StepGrid grid;
    private final double periodNanos;
    private final SmoothedLoad load;
    private PeriodEnergy present = new PeriodEnergy();

    /** The period that a restart or a jump of the clock cut short, in case the clock comes back to it. */
    private PeriodEnergy interrupted = new PeriodEnergy();

    private boolean started;
    private boolean startedElsewhere;
    private long lastNanos;
    private long cycleNanos;
    private double goneNanos;
    private double endedMean;
    private double metersLast = Double.NaN;

    DemandMeter(Sensor watched, StepGrid grid) {
        this.watched = watched;
        this.grid = grid;
        periodNanos = (double) grid.stepMillis() * Durations.NANOS_PER_MILLI;
        load = new SmoothedLoad(grid.stepMillis() * Durations.NANOS_PER_MILLI);
    }

    void update(Moment now) {
        long index = grid.index(now.epochMillis());
        goneNanos = (double) (now.epochMillis() - grid.startMillis(index)) * Durations.NANOS_PER_MILLI;
        cycleNanos = started ? now.nanos() - lastNanos : 0;
        endedMean = Double.NaN;
        startedElsewhere = !started && index != present.index();
        if (index != present.index()) {
            if (now.jumped() || !started) {
                jumpTo(index);
            } else {
                passTo(index);
            }
        } else if (now.jumped()) {
            present.shortenTo(goneNanos - (double) cycleNanos);
        }
        started = true;
        lastNanos = now.nanos();
        // Export cancels no import: a meter counts the two apart.
        double power = Math.max(0, watched.value());
        if (!Double.isNaN(power)) {
            integrate(power);
            load.add(power, cycleNanos);
        }
    }

    private void passTo(long index) {
        if (periodNanos - present.seenNanos() <= Math.max(MOST_UNSEEN * periodNanos, 2.0 * cycleNanos)
                && present.seenNanos() >= periodNanos / 2) {
            endedMean = present.meanOr(0);
        }
        present.begin(index);
    }

    /** What was counted just before a jump did happen just now, whatever the clock said. */
    private void jumpTo(long index) {
        double beforeNanos = goneNanos - (double) cycleNanos;
        PeriodEnergy left = present;
        present = interrupted;
        interrupted = left;
        // A clock that has come back to before the time at which it left is going through the period anew.
        if (present.index() != index
                || present.seenNanos() > beforeNanos + Durations.SECOND * Durations.NANOS_PER_MILLI) {
            present.begin(index);
        }
        if (started) {
            present.addFrom(left, beforeNanos - present.seenNanos());
        } else {
            load.forget();
        }
    }

    /** A counter says what it counted, which is more exact than its rate. */
    private void integrate(double power) {
        boolean counts = watched.spec().counting().counts();
        double energy = counts ? Math.max(0, watched.rise()) : power * (double) cycleNanos;
        double spanNanos = (double) (counts ? watched.spanNanos() : cycleNanos);
        double coveredNanos = (double) (counts ? watched.coveredNanos() : cycleNanos);
        if (spanNanos > goneNanos) {
            present.add(energy * goneNanos / spanNanos, Math.max(0, goneNanos - present.seenNanos()));
        } else {
            present.add(energy, coveredNanos);
        }
    }

    /** Takes each new value of a meter's demand register: the energy so far, over the whole period's length. */
    void correct(double register) {
        if (goneNanos < SKEW_NANOS || leftNanos() < SKEW_NANOS || !(register >= 0)) {
            metersLast = Double.NaN;
        } else if (register != metersLast) {
            metersLast = register;
            present.begin(present.index());
            present.add(register * periodNanos, goneNanos);
        }
    }

    /** The part of the period that went unseen is taken to have been like the part that was seen. */
    double energy() {
        return present.meanOr(load.value()) * goneNanos;
    }

    /** Where the period's mean will end if so much is drawn for the rest of it. */
    double meanWith(double power) {
        return (energy() + power * leftNanos()) / periodNanos;
    }

    /** What the period's mean has reached for certain. A clock that was set back cannot add to it. */
    double leastMean() {
        return present.meanOr(0) * Math.min(present.seenNanos(), goneNanos) / periodNanos;
    }

    /** The mean of a period that was seen whole and ended with this cycle, or else NaN. */
    double endedMean() {
        return endedMean;
    }

    /** Whether this is the first cycle, and in another period than the one that was saved. */
    boolean startedElsewhere() {
        return startedElsewhere;
    }

    SmoothedLoad load() {
        return load;
    }

    long startMillis() {
        return grid.startMillis(present.index());
    }

    double periodNanos() {
        return periodNanos;
    }

    double leftNanos() {
        return periodNanos - goneNanos;
    }

    /** Since the last cycle, or 0 in the first. */
    long cycleNanos() {
        return cycleNanos;
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        present.exchange(state);
        interrupted.exchange(state);
        load.exchange(state);
    }
}
