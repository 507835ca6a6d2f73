package limbic.rigs.benchmark;

import java.nio.FloatBuffer;
import java.util.stream.Stream;
import limbic.tools.testing.Project;

/** Limbic's arithmetic for AMHNFS, in {@code amhnfs.c}, which {@code test-rigs/bench} compiles. */
final class AmhnfsInC implements Regressors.Contestant {
    /** So many rows to a call, so that the call itself costs next to nothing. */
    private static final int BATCH = 64;

    private final float[] predicted = new float[BATCH];

    AmhnfsInC() {
        System.load(Project.ROOT.resolve("test-rigs/target/bench/amhnfs.so").toString());
        start(
                flat(Regressors.floats(0, PlainAmhnfs.INPUTS)),
                flat(Regressors.floats(PlainAmhnfs.INPUTS, PlainAmhnfs.OUTPUTS)),
                PlainAmhnfs.CENTRES.coordinates(),
                PlainAmhnfs.CENTRES.width());
    }

    private static float[] flat(float[][] rows) {
        FloatBuffer all = FloatBuffer.allocate(rows.length * rows[0].length);
        Stream.of(rows).forEach(all::put);
        return all.array();
    }

    @Override
    public double step(int row) {
        if (row % BATCH == 0) {
            run(row, predicted);
        }
        return predicted[row % BATCH];
    }

    private static native void start(float[] inputs, float[] targets, float[] centres, float width);

    private static native void run(int firstRow, float[] predicted);
}
