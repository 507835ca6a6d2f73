package limbic.firmware.anomaly;

import java.util.List;
import java.util.stream.Stream;

/** The strongest sign that a sensor is abnormal, in this sample. It is reused. */
public final class Evidence {
    public static final int NOBODY = -1;

    /** What the sensor was held to. */
    public enum Standard {
        USUAL_LEVEL,
        USUAL_WEEK,
        USUAL_MOVEMENT,
        OTHER_SENSORS,
        OTHERS_AND_ITS_PAST,
        USUAL_NOISE
    }

    double score;
    double value = Double.NaN;
    double expected = Double.NaN;
    Standard standard = Standard.USUAL_LEVEL;
    int first = NOBODY;
    int second = NOBODY;

    public void clear() {
        score = 0;
    }

    public void copy(Evidence other) {
        score = other.score;
        value = other.value;
        expected = other.expected;
        standard = other.standard;
        first = other.first;
        second = other.second;
    }

    /** The sensor's own. 1 is the edge of normal. */
    public double score() {
        return Math.min(score, Detector.HIGHEST_SCORE);
    }

    public double value() {
        return value;
    }

    /** NaN until something has been learned. */
    public double expected() {
        return expected;
    }

    public Standard standard() {
        return standard;
    }

    /** The places, among the watched sensors, of up to two that the expectation rests on most. It allocates. */
    public List<Integer> relatives() {
        return Stream.of(first, second).filter(place -> place != NOBODY).toList();
    }
}
