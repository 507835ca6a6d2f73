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

    private static final int ANALOG = 3;

    /** Tuned: the share of a sensor's variance that lies between blocks, of at least half a day, if it wanders. */
    private static final double WANDERING = 0.3;

    /** By what its edges widen, since a sensor that it is tied to has wandered off. */
    double leeway = 1;

    /** In this sample, so that it learns anew. */
    boolean cameIntoUse;

    /** Whether its last value may be a glitch, while it is learning. */
    boolean wild;

    final SensorWatch watch;
    final Evidence evidence = new Evidence();
    final KnownSeverity announced = new KnownSeverity();

    /** What the others, or else its own history, lead one to expect of it. */
    double expected = Double.NaN;

    private final GlitchFilter filter;
    private final WeeklyShape week = new WeeklyShape();
    /** For its own watch, and for its residuals without its past and with it. */
    private final Allowance ownAllowance;

    final Allowance othersAllowance;
    final Allowance pastAllowance;
    private final FirstMoves firstMoves;
    private final LearningTime learning;
    private final long periodMillis;
    private final long longGapSamples;
    private final double margin;
    private final double sensitivity;
    private long absentSamples;
    private long lenientSamples;
    private boolean movedAcrossTheGap;
    private boolean sound;
    private boolean repeats;

    /** The last value, and the last that differed from it. */
    private double last = Double.NaN;

    private double earlier = Double.NaN;

    /** How many different values it has had, up to three. */
    private int values;

    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** {@code margin} widens the edges of its own watch. */
    SensorMonitor(LearningTime learning, long periodMillis, double margin, double sensitivity) {
        this.learning = learning;
        ownAllowance = new Allowance(periodMillis);
        othersAllowance = new Allowance(periodMillis);
        pastAllowance = new Allowance(periodMillis);
        this.periodMillis = periodMillis;
        firstMoves = new FirstMoves(Math.max(1, Durations.DAY / periodMillis));
        this.margin = margin;
        this.sensitivity = sensitivity;
        longGapSamples = Math.max(learning.samples / GAP_TRIAL_SHARE, Durations.DAY / periodMillis);
        watch = new SensorWatch(learning, periodMillis);
        filter = new GlitchFilter(learning.samples);
    }

    void miss(long samples) {
        absentSamples += samples;
    }

    /** Judges it by itself. A score of {@code abnormal} or more keeps the sample from being learned. */
    void step(double value, double hourOfWeek, double abnormal) {
        evidence.score = 0;
        evidence.value = value;
        sound = false;
        cameIntoUse = false;
        if (Double.isNaN(value)) {
            absentSamples++;
            return;
        }
        repeats = value == last;
        if (!repeats && value != earlier && values < ANALOG) {
            values++;
        }
        earlier = repeats ? earlier : last;
        last = value;
        filter.measure(value);
        watch.resolution(filter.resolution());
        GlitchFilter.Outcome outcome = watch.hasLearned() ? GlitchFilter.Outcome.SOUND : filter.judge(value);
        wild = outcome == GlitchFilter.Outcome.WILD || outcome == GlitchFilter.Outcome.EARLY;
        if (outcome == GlitchFilter.Outcome.SPOILT) {
            forgetWatch();
        } else if (outcome != GlitchFilter.Outcome.WILD) {
            judge(value, hourOfWeek, abnormal);
            sound = outcome == GlitchFilter.Outcome.SOUND && evidence.score < abnormal;
        }
        if (watch.hasNeverMoved() && firstMoves.step(evidence.score >= abnormal, isSwitch())) {
            forget();
            cameIntoUse = true;
        }
    }

    private void judge(double value, double hourOfWeek, double abnormal) {
        double hour = hourOfWeek - 24 * (int) (hourOfWeek * (1.0 / 24));
        if (absentSamples > longGapSamples) {
            lenientSamples = learning.samples / GAP_TRIAL_SHARE;
            movedAcrossTheGap = false;
        }
        if (absentSamples * periodMillis > Durations.WEEK) {
            week.forget();
        }
        absentSamples = 0;
        double allowed = ownAllowance.edge(leeway);
        double edge = margin * (lenientSamples > 0 ? GAP_MARGIN : 1) * allowed / sensitivity;
        evidence.score = watch.step(value, hour, abnormal * edge, value == lowest || value == highest) / edge;
        if (evidence.score < abnormal) {
            ownAllowance.add(evidence.score * allowed);
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        expected = lowest > highest ? watch.usual(hour) : Math.max(lowest, Math.min(highest, watch.usual(hour)));
        evidence.expected = nearestState(expected);
        evidence.standard = watch.isFrozen() ? Evidence.Standard.USUAL_MOVEMENT : Evidence.Standard.USUAL_LEVEL;
        evidence.first = Evidence.NOBODY;
        evidence.second = Evidence.NOBODY;
        if (!Double.isNaN(hourOfWeek)) {
            holdAgainstTheWeek(value, hourOfWeek, abnormal);
        }
        if (lenientSamples > 0 && !movedAcrossTheGap && evidence.score * GAP_MARGIN >= abnormal) {
            movedAcrossTheGap = true;
            lenientSamples = learning.samples / GAP_LEARNING_SHARE;
        }
        lenientSamples = Math.max(0, lenientSamples - 1);
    }

    private void holdAgainstTheWeek(double value, double hourOfWeek, double abnormal) {
        double score = sensitivity
                * week.step(value, hourOfWeek, watch.hasLearned() ? abnormal / sensitivity : Double.MAX_VALUE);
        if (evidence.score >= abnormal) {
            week.withhold();
        }
        if (score > evidence.score && watch.hasLearned()) {
            evidence.score = score;
            evidence.expected = nearestState(week.usual(value));
            evidence.standard = Evidence.Standard.USUAL_WEEK;
        }
    }

    /** Whether it has only ever had two values. */
    boolean isSwitch() {
        return values < ANALOG;
    }

    /** A switch is expected on or off, and never in between. Any other sensor's value is left as it is. */
    double nearestState(double value) {
        if (!isSwitch() || Double.isNaN(earlier + value)) {
            return value;
        }
        return Math.abs(value - last) <= Math.abs(value - earlier) ? last : earlier;
    }

    /** Between a switch's two values. */
    double stroke() {
        return Math.abs(last - earlier);
    }

    /** Whether its level differs from day to day, as the weather's does. A short time to learn cannot tell. */
    boolean wanders() {
        return learning.samples * periodMillis >= 4 * Durations.DAY && watch.slowShare() > WANDERING;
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
        week.forget();
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
    }

    void forget() {
        forgetWatch();
        filter.forget();
        lenientSamples = 0;
    }

    void exchangeAll(State state) {
        watch.exchange(state);
        exchange(state);
        week.exchange(state);
        firstMoves.exchange(state);
        ownAllowance.exchange(state);
        othersAllowance.exchange(state);
        pastAllowance.exchange(state);
        leeway = state.exchange(leeway);
        values = state.exchange(values);
    }

    /** What revision 2 stored beside the watch. */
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
