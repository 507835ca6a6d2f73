package limbic.firmware.anomaly;

import java.util.Arrays;
import java.util.stream.Stream;
import limbic.firmware.learn.State;

/**
 * Predicts each of up to 64 sensors twice, and watches both residuals. That from the others alone shows a relation that
 * slowly comes apart. That from the others and its own past is far smaller, and shows a sudden or an erratic fault.
 *
 * <p>While a sensor is missing or faulty, the others are fitted without it, and go on being judged.
 */
final class Relations {
    static final int MOST_SENSORS = Long.SIZE;

    private static final int FITS_TO_LEARN = 16;
    private static final int LEAST_BLOCK_SAMPLES = 8;

    /** Tuned: the residuals of the first fits say little about the later ones'. */
    private static final int RAW_FITS = 7;

    /** No edge is nearer than this share of the sensor's deviation. */
    private static final double LEAST_SHARE = 0.005;

    /** A relation that has lost a sensor is judged if its residual has grown by no more than this. */
    private static final double MOST_GROWTH = 1.5;

    private final SensorMonitor[] monitors;
    private final int firstPlace;

    private final RelationFeatures features;
    private final Gram gram;
    private final RelationFit fit;
    private final ResidualWatch[] withoutPast;
    private final ResidualWatch[] withPast;

    private final Predictors predictors;

    /** A bit for each sensor that has been gone while others learned. */
    private long leftOut;

    private long learnSamples;
    private long blockSamples;
    private int stepsACycle;
    private long samples;
    private long inBlock;
    private long fits;
    private int abnormalRun;

    /** Of the sensors from the place {@code from}, up to {@code to}. */
    Relations(SensorMonitor[] all, int from, int to) {
        monitors = Arrays.copyOfRange(all, from, to);
        firstPlace = from;
        predictors = new Predictors(monitors);
        features = new RelationFeatures(monitors.length);
        gram = new Gram(features.values.length);
        fit = new RelationFit(monitors.length, gram);
        withoutPast = watches();
        withPast = watches();
    }

    private ResidualWatch[] watches() {
        return Stream.generate(ResidualWatch::new).limit(monitors.length).toArray(ResidualWatch[]::new);
    }

    void learnFor(long count) {
        learnSamples = count;
        blockSamples = Math.max(LEAST_BLOCK_SAMPLES, learnSamples / FITS_TO_LEARN);
        // A fit ends within half a block, so that the sums do not change under it.
        stepsACycle = (int) (2L * fit.steps() / blockSamples + 1);
        for (int s = 0; s < monitors.length; s++) {
            withoutPast[s].learnFor((FITS_TO_LEARN - RAW_FITS) * blockSamples, 2 * blockSamples);
            withPast[s].learnFor((FITS_TO_LEARN - RAW_FITS) * blockSamples, 2 * blockSamples);
        }
    }

    /** After the monitors have stepped. A residual that scores higher takes the place of its sensor's evidence. */
    void step(double abnormal) {
        fit.advance(stepsACycle);
        readTheSensors();
        boolean normal = true;
        for (int s = 0; s < monitors.length; s++) {
            if (fits > 1 && fit.deviation(s) > 0) {
                judge(s);
            }
            normal &= monitors[s].evidence.score < abnormal;
        }

        blame(normal ? Evidence.NOBODY : culprit(abnormal), abnormal);
        if (normal) {
            abnormalRun = 0;
            learn();
        } else if (abnormalRun < Predictors.LASTING_SAMPLES && ++abnormalRun == Predictors.LASTING_SAMPLES) {
            dropUnlearned();
        }
        if (fits > 1 && fit.isOutdatedBy(predictors.toAvoid(features))) {
            fit.begin(monitors, predictors.toAvoid(features));
        }
    }

    private void readTheSensors() {
        // The end of a fault is a jump too, and must not echo through the past and the means.
        if (predictors.read(features) && abnormalRun > 0) {
            features.flatten();
            for (int s = 0; s < monitors.length; s++) {
                rest(s);
            }
        }
        // What was learned while it stood still is wrong now that it is back.
        if ((leftOut & ~predictors.unusable) != 0 || predictors.anyCameIntoUse()) {
            forget();
        }
        if (fits > 1) {
            predictors.findSaturated(fit.onOthers, features);
        }
        if (fits > 1 && (abnormalRun == 0 || !predictors.knowsTheWeather())) {
            predictors.measureTheWeather(features, gram, fit);
        }
    }

    private void blame(int culprit, double abnormal) {
        if (predictors.blame(culprit, abnormal)) {
            for (int s = 0; s < monitors.length; s++) {
                if (!predictors.isSuspect(s) && (fit.onOthers[s].reliesOn >> culprit & 1) != 0) {
                    rest(s);
                }
            }
        }
    }

    private void rest(int sensor) {
        withoutPast[sensor].rest();
        withPast[sensor].rest();
    }

    /** The highest score goes to the sensor that explains it best, which may be one that it was predicted from. */
    private int culprit(double abnormal) {
        int top = Evidence.NOBODY;
        double highest = abnormal;
        for (int s = 0; s < monitors.length; s++) {
            if (monitors[s].isSound() && !predictors.isSuspect(s) && monitors[s].evidence.score >= highest) {
                top = s;
                highest = monitors[s].evidence.score;
            }
        }
        if (top == Evidence.NOBODY || monitors[top].evidence.standard == Evidence.Standard.USUAL_NOISE) {
            return top;
        }
        Evidence.Standard standard = monitors[top].evidence.standard;
        boolean past = standard == Evidence.Standard.OTHERS_AND_ITS_PAST;
        Relation[] relations = past ? fit.onOthersAndPast : fit.onOthers;
        ResidualWatch[] watches = past ? withPast : withoutPast;
        int culprit = top;
        for (int s = 0; s < monitors.length; s++) {
            boolean related = (relations[top].reliesOn >> s & 1) != 0
                    && canJudge(s, relations[s])
                    && predictors.mostScore(s, relations[s].residual(features.values), standard) >= 1;
            culprit = related && watches[s].standardised() > watches[culprit].standardised() ? s : culprit;
        }
        monitors[top].evidence.score = monitors[culprit].evidence.score;
        accuse(culprit, highest, relations[culprit], relations[culprit].residual(features.values), standard);
        return culprit;
    }

    private boolean canJudge(int sensor, Relation relation) {
        long distrusted = predictors.unusable | (predictors.isSuspect(sensor) ? 0 : predictors.suspects);
        return monitors[sensor].isSound()
                && (distrusted & relation.reliesOn) == 0
                && relation.spread > 0
                && relation.spread <= MOST_GROWTH * relation.fullSpread;
    }

    private void judge(int sensor) {
        if (monitors.length > 1) {
            Relation onOthers = fit.onOthers[sensor];
            double residual = onOthers.residual(features.values);
            if (onOthers.reliesOn != 0 && (predictors.unusable & onOthers.reliesOn) == 0) {
                monitors[sensor].expected = features.present(sensor) - residual;
            }
            weigh(sensor, onOthers, residual, withoutPast[sensor], Evidence.Standard.OTHER_SENSORS);
        }
        if (!features.isRefilling(sensor)) {
            Relation onAll = fit.onOthersAndPast[sensor];
            weigh(
                    sensor,
                    onAll,
                    onAll.residual(features.values),
                    withPast[sensor],
                    Evidence.Standard.OTHERS_AND_ITS_PAST);
        }
    }

    /** Near a saturated sensor the residual is learned, but not judged. */
    private void weigh(
            int sensor, Relation relation, double residual, ResidualWatch watch, Evidence.Standard standard) {
        if (!canJudge(sensor, relation)) {
            return;
        }
        SensorMonitor monitor = monitors[sensor];
        double score = monitor.residualSensitivity() * watch.step(residual * (relation.fullSpread / relation.spread));
        Allowance allowance =
                standard == Evidence.Standard.OTHER_SENSORS ? monitor.othersAllowance : monitor.pastAllowance;
        double allowed = allowance.edge(predictors.leeway(relation.reliesOn | 1L << sensor));
        if (score < allowed && abnormalRun == 0) {
            allowance.add(score);
        }
        score = Math.min(score / allowed, predictors.mostScore(sensor, residual, standard));
        if (score > monitors[sensor].evidence.score
                && (predictors.saturated & (relation.reliesOn | 1L << sensor)) == 0) {
            accuse(sensor, score, relation, residual, watch.isNoisy() ? Evidence.Standard.USUAL_NOISE : standard);
        }
    }

    private void accuse(int sensor, double score, Relation relation, double residual, Evidence.Standard standard) {
        Evidence evidence = monitors[sensor].evidence;
        evidence.score = score;
        evidence.expected = monitors[sensor].nearestState(evidence.value - residual);
        evidence.standard = standard;
        evidence.first = placeOf(relation.first);
        evidence.second = placeOf(relation.second);
    }

    private int placeOf(int sensor) {
        return sensor == Evidence.NOBODY ? sensor : firstPlace + sensor;
    }

    /** A sample with a sensor missing is learned only once that sensor seems gone for good. */
    private void learn() {
        boolean complete = Long.bitCount(predictors.unusable) < monitors.length;
        for (int s = 0; s < monitors.length; s++) {
            long goneSamples = Double.isNaN(features.present(s)) ? blockSamples : learnSamples;
            complete &= features.unusedSamples(s) == 0
                    || features.unusedSamples(s) > goneSamples
                    || (leftOut >> s & 1) != 0;
            if (fits >= RAW_FITS && fit.deviation(s) > 0) {
                learnResiduals(s);
            }
        }
        if (complete) {
            leftOut |= predictors.unusable;
            gram.add(features.values);
            samples++;
            if (++inBlock == blockSamples) {
                inBlock = 0;
                fits++;
                gram.endBlock(samples <= learnSamples);
                predictors.findTheWeather();
                fit.begin(monitors, predictors.toAvoid(features));
            }
        }
    }

    private void learnResiduals(int sensor) {
        double least = Math.max(LEAST_SHARE * fit.deviation(sensor), Watch.LEAST_DIGITS * fit.resolution(sensor));
        if (monitors.length > 1 && canJudge(sensor, fit.onOthers[sensor])) {
            withoutPast[sensor].learn(least);
        }
        if (canJudge(sensor, fit.onOthersAndPast[sensor]) && !features.isRefilling(sensor)) {
            withPast[sensor].learn(least);
        }
    }

    private void dropUnlearned() {
        inBlock = 0;
        gram.dropUnlearned();
        for (int s = 0; s < monitors.length; s++) {
            withoutPast[s].dropUnlearned();
            withPast[s].dropUnlearned();
        }
    }

    void interrupt() {
        for (int s = 0; s < monitors.length; s++) {
            features.skip(s);
        }
    }

    void forgetIfAbnormal() {
        if (abnormalRun > 0) {
            forget();
        }
    }

    void forget() {
        samples = 0;
        inBlock = 0;
        fits = 0;
        leftOut = 0;
        features.forget();
        gram.forget();
        fit.forget();
        for (int s = 0; s < monitors.length; s++) {
            withoutPast[s].forget();
            withPast[s].forget();
        }
    }

    void exchange(State state) {
        leftOut = state.exchange(leftOut);
        samples = state.exchange(samples);
        inBlock = state.exchange(inBlock);
        fits = state.exchange(fits);
        abnormalRun = state.exchange(abnormalRun);
        predictors.exchange(state);
        features.exchange(state);
        gram.exchange(state);
        fit.exchange(state);
        for (int s = 0; s < monitors.length; s++) {
            withoutPast[s].exchange(state);
            withPast[s].exchange(state);
        }
    }
}
