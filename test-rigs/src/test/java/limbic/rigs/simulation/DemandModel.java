package limbic.rigs.simulation;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Objects;

/** Where a tariff period's mean will end. It lasts across restarts, as the meter's does. */
final class DemandModel {

    /** More than any made-up load or difference of two. */
    private static final double PEAK = 20_000;

    private final BoardModel board;
    private Setup.Trigger trigger;
    private long index = -1;
    private SampledPeriod samples = new SampledPeriod();
    private long seen;

    /** What the house drew in the cycles that may have had the last three readings. */
    private final Deque<Double> recent = new ArrayDeque<>();

    /** No more than the last reading that was certainly believed. */
    private double believed;

    private long leaping = -1;

    /** The least reading since the leap. */
    private double landed;

    private boolean known = true;
    private long warming;
    private Bounds load = new Bounds(0, PEAK);
    private Bounds mean = Bounds.ANY;
    private double highest;

    DemandModel(BoardModel board, Setup.Trigger trigger, double highest) {
        this.highest = highest;
        this.board = board;
        this.trigger = trigger;
    }

    /** An edit that keeps the period's length. */
    void follow(Setup.Trigger edited) {
        trigger = edited;
    }

    void cutPower(long savedUntil) {
        known &= samples.cutPower(savedUntil);
        warming = 0;
    }

    /** Whether a new load may still be too young to raise the alarm. */
    boolean isWarming() {
        return warming <= 15_000 + board.setup.period();
    }

    /** With so much power shed, if it is running. */
    Bounds projected(double value, double sheddable, SensorModel sensor) {
        long period = trigger.time();
        long gone = period - left();
        long cycle = board.cycle();
        if (board.lastCycle < 0) {
            believed = 0;
            leaping = -1;
            recent.clear();
            recent.add(0.0);
        }
        if (Math.floorDiv(board.wall(), period) != index) {
            index = Math.floorDiv(board.wall(), period);
            samples = new SampledPeriod();
            seen = 0;
            known = true;
            warming = board.lastCycle < 0 ? 0 : warming;
        }
        // What a jump of the clock does to the period has tests of its own.
        known &= board.lastJump < board.now - gone - board.setup.period()
                && (board.lastCycle >= 0 || board.clockError == 0 || seen > 0);
        warming = board.lastCycle < 0 && (board.clockError != 0 || sheddable > 0) ? 0 : warming;
        if (Double.isNaN(value)) {
            return Bounds.ANY;
        }
        double power = Math.max(0, value);
        followLeaps(power, cycle);
        double house = Math.max(0, believed - sheddable);
        highest = Math.max(highest, power);
        remember(house);
        if (warming <= period / 60) {
            // After a start in a new period, the load is first the mean of what has been seen.
            load = new Bounds(0, PEAK);
        }
        double share = warming <= period / 60 ? 0 : Math.min(1, 60.0 * cycle / period);
        warming += cycle;
        load = new Bounds(load.least() + share * (house - load.least()), load.most() + share * (power - load.most()));
        samples.add(board.now, Math.min(cycle, gone), new Bounds(believed, power), load.with(load.most() + sheddable));
        seen += Math.min(cycle, gone);
        mean = counts() ? countedMean(gone, sensor) : Objects.requireNonNullElse(samples.mean(), new Bounds(0, PEAK));
        return !known
                ? Bounds.ANY
                : new Bounds(
                                (mean.least() * gone + load.least() * (period - gone)) / period,
                                (mean.most() * gone + load.most() * (period - gone)) / period)
                        .wider(0.01);
    }

    /**
     * A leap of more than twice the cap must be borne out: by the next reading, or from ten times the cap on for a
     * minute.
     */
    private void followLeaps(double power, long cycle) {
        boolean leaps = !counts() && power > believed + 2 * trigger.above();
        boolean anew = leaping < 0 || power > landed + 2 * trigger.above();
        landed = anew ? power : Math.min(landed, power);
        leaping = !leaps ? -1 : anew ? 0 : leaping + cycle;

        if (!leaps || leaping >= 2 * longestHold() + (power > 10 * trigger.above() ? 120_000 : 0)) {
            believed = power;
            leaping = -1;
        }
    }

    private void remember(double house) {
        recent.add(house);
        if (recent.size() > 3 + 3 * longestHold() / board.setup.period()) {
            recent.remove();
        }
    }

    private long longestHold() {
        return board.setup.sensors().stream()
                .mapToLong(Setup.Sensor::stale)
                .max()
                .orElseThrow();
    }

    /** Whether it passes that cap on more than a single reading. */
    boolean isBorneOut(double cap) {
        return !mayDoubt()
                && energy().least() + Math.min(load.least(), Collections.min(recent)) * left() > cap * trigger.time();
    }

    boolean mayDoubt() {
        return leaping >= 0;
    }

    private boolean counts() {
        return board.setup.sensors().get(trigger.sensor()).counts();
    }

    long left() {
        return trigger.time() - Math.floorMod(board.wall(), trigger.time());
    }

    /** Of the period so far, as of the last reading, in watt-milliseconds. */
    Bounds energy() {
        long gone = trigger.time() - left();
        return known ? new Bounds(mean.least() * gone, mean.most() * gone).wider(1) : Bounds.ANY;
    }

    /** The highest reading that this alarm's sensor has given. */
    double highest() {
        return highest;
    }

    /** What the running period's mean has certainly reached. */
    double leastMean() {
        return known && !counts() ? samples.sampled() / trigger.time() - 0.01 : 0;
    }

    /** No period's mean has been higher. */
    double mostMean() {
        return counts() ? Double.POSITIVE_INFINITY : highest + 0.01;
    }

    /** From the true signal, where the counter has seen the whole period. */
    private Bounds countedMean(long gone, SensorModel model) {
        Setup.Sensor sensor = board.setup.sensors().get(trigger.sensor());
        long start = board.now - gone;
        long late = sensor.kind() == Setup.Kind.PULSES
                ? board.setup.period() + 100
                : 8 * Math.max(1000, board.setup.period());
        long settled = start - 2 * sensor.stale() - 3 * late;
        Truth truth = board.life.truths().get(trigger.sensor());
        Bounds range = truth.range(settled, board.now);
        if (gone <= 2 * late
                || board.started >= settled
                || !model.isSoundSince(settled)
                || range.least() < 0
                || seen < gone) {
            return new Bounds(0, 10 * PEAK + sensor.step() * 3_600_000 / Math.max(1, seen));
        }
        double mean = truth.wattHours(start, board.now) * 3_600_000 / gone;
        return new Bounds(mean, mean).wider((2 * sensor.step() * 3_600_000 + range.most() * late) / (gone - late));
    }
}
