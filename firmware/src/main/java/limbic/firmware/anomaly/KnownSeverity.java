package limbic.firmware.anomaly;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** How abnormal a sensor is known to be, while an alarm stands, so that a further fault can be told from that one. */
final class KnownSeverity {
    /** A fault is a further one if it scores this share more than the known one, and a whole edge more. */
    private static final double FURTHER_SHARE = 0.25;

    /** The known score follows the true one down over so many samples, while it stands and once it is over. */
    private static final double STANDING_SAMPLES = 1024;

    private static final double FADING_SAMPLES = 64;

    private static final double FORGOTTEN_SCORE = 0.5;

    /** For values above what was expected, and below. 0 where no fault is known. */
    private final double[] peaks = new double[2];

    /** Returns whether this evidence is more than is known. A fault that grows gradually is the same fault. */
    boolean isOutdoneBy(Evidence evidence) {
        if (hasNoSide(evidence)) {
            Arrays.fill(peaks, Math.max(peaks[0], peaks[1]));
        }
        int side = sideOf(evidence);
        double known = Math.max(peaks[side], peaks[1 - side] > 0 && evidence.score < 2 ? 1 : 0);
        if (known == 0 ? evidence.score >= 1 : evidence.score > known + Math.max(1, FURTHER_SHARE * known)) {
            return true;
        }
        for (int each = 0; each < peaks.length; each++) {
            double score = (each == side || hasNoSide(evidence)) && known > 0 ? evidence.score : 0;
            double samples = score >= FORGOTTEN_SCORE ? STANDING_SAMPLES : FADING_SAMPLES;
            peaks[each] = Math.max(score, peaks[each] + (score - peaks[each]) / samples);
            peaks[each] = peaks[each] < FORGOTTEN_SCORE ? 0 : peaks[each];
        }
        return false;
    }

    void add(Evidence evidence) {
        for (int each = 0; each < peaks.length && evidence.score >= 1; each++) {
            if (each == sideOf(evidence) || hasNoSide(evidence)) {
                peaks[each] = Math.max(peaks[each], evidence.score);
            }
        }
    }

    private static boolean hasNoSide(Evidence evidence) {
        return evidence.standard == Evidence.Standard.USUAL_MOVEMENT
                || evidence.standard == Evidence.Standard.USUAL_NOISE;
    }

    private static int sideOf(Evidence evidence) {
        return evidence.value < evidence.expected ? 1 : 0;
    }

    boolean isKnown() {
        return peaks[0] > 0 || peaks[1] > 0;
    }

    void copy(KnownSeverity other) {
        System.arraycopy(other.peaks, 0, peaks, 0, peaks.length);
    }

    void exchange(State state) {
        state.exchange(peaks);
    }

    void clear() {
        peaks[0] = 0;
        peaks[1] = 0;
    }
}
