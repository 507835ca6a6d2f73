package limbic.firmware.anomaly;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** All that is kept for one sensor: the filter of its glitches, its own watch, and its evidence in this sample. */
final class SensorMonitor {
    /** Tuned: how much wider its edges are after a long gap, across which it may have drifted. */
    private static final double GAP_MARGIN = 2;

    /** Of the time to learn: how long they are, and how long if it has indeed moved, so that it is learned there. */
    private static final int GAP_TRIAL_SHARE = 8;

    private static final int GAP_LEARNING_SHARE = 2;

    final SensorWatch watch;
    final Evidence evidence = new Evidence();
    final Announced announced = new Announced();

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
        filter.measure(value);
        watch.resolution(filter.resolution());
        GlitchFilter.Outcome outcome = watch.hasLearned() ? GlitchFilter.Outcome.SOUND : filter.judge(value);
        if (outcome == GlitchFilter.Outcome.SPOILT) {
            watch.forget();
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
        evidence.score = watch.step(value, hour, abnormal * edge) / edge;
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

    /** What multiplies the score of one of its residuals. */
    double residualSensitivity() {
        return sensitivity / (movedAcrossTheGap && lenientSamples > 0 ? GAP_MARGIN : 1);
    }

    double resolution() {
        return filter.resolution();
    }

    void forget() {
        watch.forget();
        filter.forget();
        lenientSamples = 0;
    }

    /** All but the watch, which earlier revisions stored by itself. */
    void exchange(State state) {
        filter.exchange(state);
        absentSamples = state.exchange(absentSamples);
        lenientSamples = state.exchange(lenientSamples);
        movedAcrossTheGap = state.exchange(movedAcrossTheGap);
    }
}
