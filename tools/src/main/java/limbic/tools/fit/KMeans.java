package limbic.tools.fit;

import java.util.Arrays;
import java.util.Comparator;
import limbic.firmware.learn.Centres;

/** Lloyd's k-means, from centres spread over the examples by their first input. */
public final class KMeans {
    private static final int MOST_ROUNDS = 100;

    private KMeans() {}

    public static Centres centres(Examples examples, int count) {
        float[][] points = examples.allInputs();
        Arrays.sort(points, Comparator.comparingDouble(point -> point[0]));
        int width = examples.width();
        float[] centres = new float[count * width];
        for (int c = 0; c < count; c++) {
            System.arraycopy(points[(int) ((c + 0.5) * points.length / count)], 0, centres, c * width, width);
        }
        int rounds = 0;
        while (rounds < MOST_ROUNDS && moveToMeans(points, centres, width)) {
            rounds++;
        }
        return Centres.at(width, centres);
    }

    /** Returns whether any centre moved. */
    private static boolean moveToMeans(float[][] points, float[] centres, int width) {
        double[] sums = new double[centres.length];
        int[] members = new int[centres.length / width];
        for (float[] point : points) {
            int nearest = nearest(point, centres);
            members[nearest]++;
            for (int i = 0; i < width; i++) {
                sums[nearest * width + i] += point[i];
            }
        }
        float[] before = centres.clone();
        for (int i = 0; i < centres.length; i++) {
            centres[i] = members[i / width] == 0 ? centres[i] : (float) (sums[i] / members[i / width]);
        }
        return !Arrays.equals(before, centres);
    }

    private static int nearest(float[] point, float[] centres) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int c = 0; c < centres.length / point.length; c++) {
            double squared = 0;
            for (int i = 0; i < point.length; i++) {
                squared += Math.pow(point[i] - centres[c * point.length + i], 2);
            }
            if (squared < least) {
                nearest = c;
                least = squared;
            }
        }
        return nearest;
    }
}
