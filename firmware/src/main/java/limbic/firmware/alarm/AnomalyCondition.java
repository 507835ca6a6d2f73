package limbic.firmware.alarm;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** Feeds a {@link Detector}, or one for each of a machine's two modes, and turns its score into a verdict. */
final class AnomalyCondition implements Condition, Persistent {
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

    private final AnomalyTrigger spec;
    private final int[] places;
    private final double[] values;
    private final Sensor[] watched;
    private final LocalCalendar calendar;
    private final ConfirmationTimeout confirmation = new ConfirmationTimeout();
    private final @Nullable MachineMode mode;

    /** For a machine that is stopped, and then for one that runs. */
    private final Detector[] detectors;

    private Detector detector;
    private Phase phase = Phase.LEARNING;
    private boolean judged;
    private int blamed;
    private long lastMillis = NEVER;
    private long lastDatedMillis = NEVER;

    AnomalyCondition(AnomalyTrigger spec, Trigger.Sources sources) {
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

    @Override
    public Verdict evaluate(Moment now, boolean active, Finding finding) {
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
            if (!judged) {
                return mode.verdictWhileUnsettled(active, finding);
            }
        }
        return judge(now, hasDate, active, finding);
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
        return (double) (calendar.millisOfWeek(now.epochMillis()) % Durations.DAY) / Durations.HOUR;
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

    @Override
    public boolean hasAFurtherFault() {
        return judged && detector.hasAFurtherFault();
    }

    @Override
    public void announce() {
        detector.announce();
    }

    @Override
    public double expected(int place) {
        return judged ? detector.expected(place) : Double.NaN;
    }

    @Override
    public OptionalLong learnMillis() {
        return OptionalLong.of(spec.learnSamples() * spec.periodMillis());
    }

    @Override
    public void acceptAsNormal() {
        detector.acceptAsNormal();
    }

    @Override
    public List<Part> learned(String owner) {
        String signals = Stream.of(watched)
                .map(sensor ->
                        "\n" + sensor.spec().name() + "\t" + sensor.spec().unit())
                .collect(Collectors.joining());
        String timing = "\t" + spec.learnSamples() + "\t" + spec.periodMillis();
        return List.of(
                new Part("anomaly\t" + owner + timing + (mode == null ? "" : "\t" + mode.name()) + signals, this));
    }

    /** Since 2 there are relations, and a watch that has been relieved has forgotten what it knew. */
    @Override
    public int revision() {
        return 2;
    }

    @Override
    public void exchange(State state, int revision) {
        blamed = state.exchange(blamed);
        for (Detector each : detectors) {
            each.exchange(state, revision >= 2);
        }
        if (revision >= 2) {
            detector = detectors[state.exchange(detector == detectors[0] ? 0 : 1)];
            lastMillis = state.exchange(lastMillis);
            lastDatedMillis = state.exchange(lastDatedMillis);
        }
    }

    @Override
    public void migrate(int fromRevision) {
        detector.forgetRelievedWatches();
    }
}
