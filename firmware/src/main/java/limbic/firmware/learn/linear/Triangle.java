package limbic.firmware.learn.linear;

/** Triangular memberships that sum to one, so that only the two on either side of an input are active. */
public final class Triangle {
    private Triangle() {}

    /** For {@link #left}: a hair short of the last peak, so that an input of 1 still lies between two triangles. */
    public static float span(int count) {
        return Math.nextDown(count - 1f);
    }

    /** The lower of the two, among triangles that are evenly spaced over [0, 1]. */
    public static int left(float x, float span) {
        return (int) (x * span);
    }

    /** The membership in the upper one. */
    public static float rise(float x, int count, int left) {
        return x * (count - 1) - left;
    }

    /** Σ wⱼ μⱼ over the two. */
    public static float blend(float lower, float upper, float rise) {
        return lower + rise * (upper - lower);
    }

    public static double blend(double lower, double upper, double rise) {
        return lower + rise * (upper - lower);
    }
}
