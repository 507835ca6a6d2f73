package limbic.firmware.forecast.model;

/**
 * Bounds by one comparison. {@link Math#max} also orders −0 and NaN, which takes several times as long. NaN stays NaN.
 */
public final class Floats {
    private Floats() {}

    public static float atLeast(float value, float floor) {
        return value <= floor ? floor : value;
    }

    public static float atMost(float value, float ceiling) {
        return value >= ceiling ? ceiling : value;
    }
}
