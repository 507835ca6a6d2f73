package limbic.firmware.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import limbic.firmware.meter.Meter;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;

/**
 * The energy that some meters counted from one report of the slowest to its next, over that time. Their rates would not
 * add up: when the sun comes out, the export shows long before an inverter that reports every 15 minutes.
 */
final class CountedSum {
    /** A report that is this many intervals late is not coming, since its meter is idle. */
    private static final double OVERDUE = 1.25;

    private final Balance balance;
    private final Sensor total;
    private final Sensor[] terms;
    private final int slowest;
    private final long intervalNanos;
    private final double[] lastRises;
    private final long[] quietNanos;

    private boolean running;

    /** Whether the window began when the slowest meter had nothing left to report. */
    private boolean anchored;

    private long lastNanos;
    private long windowNanos;
    private double energy;
    private double value = Double.NaN;

    /** At least one term is a counter. */
    CountedSum(Balance balance, Sensor total, Sensor[] terms) {
        this.balance = balance;
        this.total = total;
        this.terms = terms;
        slowest = IntStream.range(0, terms.length)
                .filter(t -> terms[t].spec().counting().counts())
                .boxed()
                .max(Comparator.comparingLong(t -> terms[t].spec().checks().staleMillis()))
                .orElseThrow();
        intervalNanos =
                terms[slowest].spec().checks().staleMillis() * Durations.NANOS_PER_MILLI / Meter.SILENT_INTERVALS;
        lastRises = new double[terms.length];
        quietNanos = new long[terms.length];
    }

    void update(long nowNanos) {
        Health lack = lack();
        if (lack != Health.OK || !running) {
            // What a meter catches up with after a gap belongs to no window.
            running = lack == Health.OK;
            anchored = false;
            value = Double.NaN;
            Arrays.fill(quietNanos, 0);
            begin();
        } else {
            count(nowNanos - lastNanos);
            settle();
        }
        lastNanos = nowNanos;
        if (Double.isNaN(value)) {
            total.lose(lack == Health.OK ? Health.WAITING : lack);
        } else {
            total.update(nowNanos, balance.bounded(value), 0, false);
        }
    }

    /** A counter counts before it knows its rate. */
    private Health lack() {
        for (Sensor term : terms) {
            if (term.health() != Health.OK
                    && !(term.spec().counting().counts() && term.isFresh() && isUnmeasured(term))) {
                return Lack.among(terms);
            }
        }
        return Health.OK;
    }

    private static boolean isUnmeasured(Sensor counter) {
        return counter.health() == Health.WAITING || counter.health() == Health.UNAVAILABLE;
    }

    private void count(long passedNanos) {
        windowNanos += passedNanos;
        for (int t = 0; t < terms.length; t++) {
            boolean counts = terms[t].spec().counting().counts();
            double rise = counts ? terms[t].rise() : terms[t].value() * (double) passedNanos;
            energy += balance.gain(t) * rise;
            lastRises[t] = rise != 0 ? Math.abs(rise) : lastRises[t];
            quietNanos[t] = rise != 0 || !counts ? 0 : quietNanos[t] + passedNanos;
        }
    }

    private void settle() {
        boolean reported = quietNanos[slowest] == 0;
        boolean idle = (double) quietNanos[slowest] >= OVERDUE * (double) intervalNanos && windowNanos >= intervalNanos;
        if (reported && !anchored) {
            anchored = true;
            begin();
        } else if (idle || (reported && 2 * windowNanos >= intervalNanos)) {
            double mean = (energy + unreported()) / (double) windowNanos;
            // An idle inverter may have begun, and its first report will make the sum possible.
            boolean possible = total.spec().calibration().apply(mean)
                    >= total.spec().checks().least();
            if (possible || windowNanos > (Meter.SILENT_INTERVALS + 1) * intervalNanos) {
                value = mean;
                anchored = true;
                begin();
            }
        }
    }

    private void begin() {
        windowNanos = 0;
        energy = -unreported();
    }

    /** What the other meters have likely counted since their last reports. */
    private double unreported() {
        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            double since = terms[t].value() * (double) quietNanos[t];
            sum += Math.abs(since) <= OVERDUE * lastRises[t] ? balance.gain(t) * since : 0;
        }
        return sum;
    }
}
