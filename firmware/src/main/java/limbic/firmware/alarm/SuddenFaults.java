package limbic.firmware.alarm;

import java.util.Arrays;
import java.util.stream.Stream;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** Feeds a {@link Detector}, or one for each of a machine's two modes, and turns its score into a verdict. */
final class SuddenFaults {
    private enum Phase {
        /** No sensor has been seen for long enough. */
        LEARNING,
        /** Nothing is abnormal, and no anomaly stands. */
        WATCHING,
        /** A sensor is abnormal now. */
        ABNORMAL,
        /** An anomaly stands, but no sensor that can be seen is abnormal. */
        SUBSIDING,
        /** An anomaly stands, but what it departed from is no longer known. */
        FORGOTTEN;

        static Phase of(boolean abnormal, boolean stands, boolean hasLearned) {
            if (abnormal) {
                return ABNORMAL;
            }
            if (stands) {
                return hasLearned ? SUBSIDING : FORGOTTEN;
            }
            return hasLearned ? WATCHING : LEARNING;
        }
    }

    private static final int NONE = -1;
    private static final long NEVER = Long.MIN_VALUE;

    /** Samples that are more than this many periods apart do not follow on from each other. */
    private static final int LONGEST_STRIDE = 3;

    /** Of a mode's samples so far, those that can be counted on to come again. */
    private static final double SURE_SHARE = 0.85;

    private final AnomalyTrigger spec;
    private final int[] places;
    private final double[] values;
    private final Sensor[] watched;
    private final LocalCalendar calendar;
    private final ConfirmationTimeout confirmation = new ConfirmationTimeout();
    private final @Nullable MachineMode mode;

    /** For a machine that is stopped, and then for one that runs. */
    private final Detector[] detectors;

    /** In each mode, and then in either, since the last look at how they share the time. */
    private final long[] samplesInMode = new long[3];

    private Detector detector;
    private Phase phase = Phase.LEARNING;
    private boolean judged;
    private int blamed;
    private long lastMillis = NEVER;
    private long lastDatedMillis = NEVER;

    SuddenFaults(AnomalyTrigger spec, Trigger.Sources sources) {
        this.spec = spec;
        places = spec.sensors().stream().mapToInt(Integer::intValue).toArray();
        values = new double[places.length];
        watched = spec.sensors().stream().map(sources.sensors()::get).toArray(Sensor[]::new);
        calendar = sources.calendar();
        mode = spec.mode()
                .map(by -> new MachineMode(by, sources.sensors().get(by.sensor())))
                .orElse(null);
        detectors = Stream.generate(
                        () -> new Detector(places.length, spec.learnSamples(), spec.periodMillis(), spec.sensitivity()))
                .limit(mode == null ? 1 : 2)
                .toArray(Detector[]::new);
        detector = detectors[0];
    }

    Verdict evaluate(Moment now, boolean active, Finding finding) {
        boolean hasDate = spec.dated() && now.dated();
        noteGaps(now, hasDate);
        judged = mode == null || mode.isSettled(now.nanos());
        if (mode != null) {
            Detector before = detector;
            detector = detectors[mode.runs() ? 1 : 0];
            if (detector != before) {
                detector.takeOverFrom(before);
            }
            if (!judged || detector != before) {
                detector.interrupt(0);
            }
            countInMode();
            if (!judged) {
                return mode.verdictWhileUnsettled(active, finding);
            }
        }
        return judge(now, hasDate, active, finding);
    }

    /** A mode that has had under half of the time to learn begins anew, with what it can have in as long again. */
    private void countInMode() {
        samplesInMode[detector == detectors[0] ? 0 : 1] += judged ? 1 : 0;
        if (++samplesInMode[2] < spec.learnSamples()) {
            return;
        }
        for (int d = 0; d < detectors.length; d++) {
            long expected = (long) (SURE_SHARE * (double) samplesInMode[d]);
            if (!detectors[d].hasLearned()
                    && 2 * samplesInMode[d] < detectors[d].learnSamples()
                    && expected >= Detector.LEAST_LEARN_SAMPLES) {
                detectors[d].hurry(expected);
            }
        }
        Arrays.fill(samplesInMode, 0);
    }

    private void noteGaps(Moment now, boolean hasDate) {
        long strideMillis = LONGEST_STRIDE * spec.periodMillis();
        boolean follows = lastMillis != NEVER && Math.abs(now.epochMillis() - lastMillis) <= strideMillis;
        for (int d = 0; d < detectors.length && !follows; d++) {
            boolean measurable = hasDate && lastDatedMillis != NEVER;
            detectors[d].interrupt(
                    measurable ? Math.max(0, now.epochMillis() - lastDatedMillis) / spec.periodMillis() : 0);
        }
        lastMillis = now.epochMillis();
        lastDatedMillis = hasDate ? lastMillis : lastDatedMillis;
    }

    private Verdict judge(Moment now, boolean hasDate, boolean active, Finding finding) {
        int absent = readSensors();
        boolean abnormal = detector.step(values, hasDate ? hourOf(now) : Double.NaN, active);
        finding.set(detector.score(), places[detector.cause()], Finding.NO_LEAD);
        finding.evidence().copy(detector.evidence());
        if (hasDate) {
            confirmation.renew();
        }
        phase = Phase.of(abnormal, active, detector.hasLearned());
        if (phase == Phase.ABNORMAL) {
            return blame(now, hasDate);
        }
        if (phase == Phase.SUBSIDING) {
            return whetherItHasEnded(now, hasDate, finding);
        }
        if (phase == Phase.FORGOTTEN) {
            return Verdict.LEARNING;
        }
        if (absent != NONE) {
            return without(absent, finding);
        }
        return phase == Phase.WATCHING ? Verdict.CLEAR : Verdict.LEARNING;
    }

    private double hourOf(Moment now) {
        return (double) calendar.millisOfWeek(now.epochMillis()) / Durations.HOUR;
    }

    /** An anomaly that shows without a date can be seen to end without one too. */
    private Verdict blame(Moment now, boolean hasDate) {
        blamed = detector.cause();
        if (!hasDate) {
            confirmation.end(now);
        }
        return Verdict.MET;
    }

    /** A standing anomaly can end only while the sensors that were to blame can be seen, and judged in full. */
    private Verdict whetherItHasEnded(Moment now, boolean hasDate, Finding finding) {
        for (int s = 0; s < values.length; s++) {
            if (Double.isNaN(values[s]) && (s == blamed || detector.isKnown(s))) {
                return without(s, finding);
            }
        }
        return !hasDate && detector.needsTheHour(blamed) && confirmation.lasts(now)
                ? Verdict.UNCONFIRMED
                : Verdict.CLEAR;
    }

    private Verdict without(int unseen, Finding finding) {
        finding.set(detector.score(), places[unseen], Finding.NO_LEAD);
        return Verdict.without(watched[unseen]);
    }

    /** Returns the place of one that has no value, a failed one if there is any. */
    private int readSensors() {
        int absent = NONE;
        for (int s = 0; s < watched.length; s++) {
            values[s] = watched[s].value();
            if (watched[s].health().failed() || (absent == NONE && Double.isNaN(values[s]))) {
                absent = s;
            }
        }
        return absent;
    }

    boolean hasAFurtherFault() {
        return judged && detector.hasAFurtherFault();
    }

    void announce() {
        detector.announce();
    }

    double expected(int place) {
        return judged ? detector.expected(place) : Double.NaN;
    }

    void acceptAsNormal() {
        detector.acceptAsNormal();
    }

    /** Whether this cycle was one of a machine that runs and has settled, so that its {@link #values} were read. */
    boolean runs() {
        return judged && detector == detectors[detectors.length - 1];
    }

    /** Without glitches. */
    double[] values() {
        for (int s = 0; s < values.length; s++) {
            values[s] = detector.doubts(s) ? Double.NaN : values[s];
        }
        return values;
    }

    /** The place among the watched sensors of the one most to blame. */
    int cause() {
        return detector.cause();
    }

    /** The alarm stands for a lasting shift of this sensor. */
    void blame(int sensor) {
        blamed = sensor;
    }

    /** What depends on no sensor. */
    void exchangeTimes(State state) {
        for (Detector each : detectors) {
            each.exchangeTimes(state);
        }
        state.exchange(samplesInMode);
        lastMillis = state.exchange(lastMillis);
        lastDatedMillis = state.exchange(lastDatedMillis);
    }

    void exchangeSensor(State state, int sensor) {
        for (Detector each : detectors) {
            each.exchangeSensor(state, sensor);
        }
    }

    /** Since revision 2 there are relations, and since 3 the rest has parts of its own. */
    void exchange(State state, int revision) {
        blamed = state.exchange(blamed);
        for (Detector each : detectors) {
            each.exchange(state, revision);
        }
        if (revision >= 2) {
            detector = detectors[state.exchange(detector == detectors[0] ? 0 : 1)];
        }
        if (revision == 2) {
            lastMillis = state.exchange(lastMillis);
            lastDatedMillis = state.exchange(lastDatedMillis);
        }
    }

    /** Since revision 2, a watch that has been relieved has forgotten what it knew. */
    void migrate() {
        detector.forgetRelievedWatches();
    }
}
