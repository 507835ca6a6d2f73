package limbic.firmware.anomaly;

import limbic.firmware.learn.State;
import limbic.firmware.signal.GlitchFilter;
import limbic.firmware.text.Durations;

/** All that is kept for one sensor: the filter of its glitches, its own watch, and its evidence in this sample. */
final class SensorMonitor {
    /** Tuned: how much wider its edges are after a long gap, across which it may have drifted. */
    private static final double GAP_MARGIN = 2;

    /** Of the time to learn: how long they are, and how long if it has indeed moved, so that it is learned there. */
    private static final int GAP_TRIAL_SHARE = 8;

    private static final int GAP_LEARNING_SHARE = 2;

    /** Of its range: a sensor that came to its limit by a larger step has been switched. */
    private static final double CREEPING_SHARE = 0.1;

    final SensorWatch watch;
    final Evidence evidence = new Evidence();
    final KnownSeverity announced = new KnownSeverity();

    /** What the others, or else its own history, lead one to expect of it. */
    double expected = Double.NaN;

    private final GlitchFilter filter;
    private final long learnSamples;
    private final long longGapSamples;
    private final double margin;
    private final double sensitivity;
    private long absentSamples;
    private long lenientSamples;
    private boolean movedAcrossTheGap;
    private boolean sound;
    private boolean repeats;

    /** The last value, and the last that differed from it. */
    private double last;

    private double earlier;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** {@code margin} widens the edges of its own watch. */
    SensorMonitor(long learnSamples, long periodMillis, double margin, double sensitivity) {
        this.learnSamples = learnSamples;
        this.margin = margin;
        this.sensitivity = sensitivity;
        longGapSamples = Math.max(learnSamples / GAP_TRIAL_SHARE, Durations.DAY / periodMillis);
        watch = new SensorWatch(learnSamples, periodMillis);
        filter = new GlitchFilter(learnSamples);
    }

    void miss(long samples) {
        absentSamples += samples;
    }

    /** Judges it by itself. A score of {@code abnormal} or more keeps the sample from being learned. */
    void step(double value, double hour, double abnormal) {
        evidence.score = 0;
        evidence.value = value;
        sound = false;
        if (Double.isNaN(value)) {
            absentSamples++;
            return;
        }
        repeats = value == last;
        earlier = repeats ? earlier : last;
        last = value;
        filter.measure(value);
        watch.resolution(filter.resolution());
        GlitchFilter.Outcome outcome = watch.hasLearned() ? GlitchFilter.Outcome.SOUND : filter.judge(value);
        if (outcome == GlitchFilter.Outcome.SPOILT) {
            forgetWatch();
        } else if (outcome != GlitchFilter.Outcome.WILD) {
            judge(value, hour, abnormal);
            sound = outcome == GlitchFilter.Outcome.SOUND && evidence.score < abnormal;
        }
    }

    private void judge(double value, double hour, double abnormal) {
        if (absentSamples > longGapSamples) {
            lenientSamples = learnSamples / GAP_TRIAL_SHARE;
            movedAcrossTheGap = false;
        }
        absentSamples = 0;
        double edge = margin * (lenientSamples > 0 ? GAP_MARGIN : 1) / sensitivity;
        evidence.score = watch.step(value, hour, abnormal * edge, value == lowest || value == highest) / edge;
        if (evidence.score < abnormal) {
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        expected = watch.usual(hour);
        evidence.expected = expected;
        evidence.standard = watch.isFrozen() ? Evidence.Standard.USUAL_MOVEMENT : Evidence.Standard.USUAL_LEVEL;
        evidence.first = Evidence.NOBODY;
        evidence.second = Evidence.NOBODY;
        if (lenientSamples > 0 && !movedAcrossTheGap && evidence.score * GAP_MARGIN >= abnormal) {
            movedAcrossTheGap = true;
            lenientSamples = learnSamples / GAP_LEARNING_SHARE;
        }
        lenientSamples = Math.max(0, lenientSamples - 1);
    }

    /** Whether other sensors may be predicted from this sample of it. */
    boolean isSound() {
        return sound;
    }

    /** −1 if it has crept to the lowest that it has ever been and rests there, as a valve does, 1 if to the highest. */
    int restingSide() {
        if (!sound
                || !repeats
                || lowest == highest
                || Math.abs(evidence.value - earlier) > CREEPING_SHARE * (highest - lowest)) {
            return 0;
        }
        return (evidence.value == highest ? 1 : 0) - (evidence.value == lowest ? 1 : 0);
    }

    /** What multiplies the score of one of its residuals. */
    double residualSensitivity() {
        return sensitivity / (movedAcrossTheGap && lenientSamples > 0 ? GAP_MARGIN : 1);
    }

    double resolution() {
        return filter.resolution();
    }

    private void forgetWatch() {
        watch.forget();
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
    }

    void forget() {
        forgetWatch();
        filter.forget();
        lenientSamples = 0;
    }

    /** All but the watch, which earlier revisions stored by itself. */
    void exchange(State state) {
        filter.exchange(state);
        announced.exchange(state);
        last = state.exchange(last);
        earlier = state.exchange(earlier);
        lowest = state.exchange(lowest);
        highest = state.exchange(highest);
        absentSamples = state.exchange(absentSamples);
        lenientSamples = state.exchange(lenientSamples);
        movedAcrossTheGap = state.exchange(movedAcrossTheGap);
    }
}
