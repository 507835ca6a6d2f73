package limbic.firmware.learn;

import java.math.BigInteger;
import limbic.firmware.learn.radial.RadialLayer;

/** Where the units of a model lie in the unit cube, and how wide they are. Immutable. */
public final class Centres {
    private static final int MOST = 1024;

    private final int inputs;
    private final float[] coordinates;
    private final float width;

    private Centres(int inputs, float[] coordinates, float width) {
        this.inputs = inputs;
        this.coordinates = coordinates;
        this.width = Require.within("width", width, 0.01f, 100f);
    }

    /** Distances in the cube grow with the root of its dimension, and so does the default width. */
    private Centres(int inputs, float[] coordinates) {
        this(inputs, coordinates, 0.35f * (float) Math.sqrt(inputs));
    }

    /**
     * Centres that fill the cube evenly (a Halton sequence), so that learning can start with the first sample.
     *
     * @param inputs how many, from 1 to 1,024
     * @param count how many centres, from 1 to 1,024
     * @return the centres, with a width of 0.35 √inputs
     */
    public static Centres spread(int inputs, int count) {
        Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
        float[] coordinates = new float[inputs * Require.within("centres", count, 1, MOST)];
        int base = 1;
        for (int i = 0; i < inputs; i++) {
            base = nextPrime(base);
            // A multiplier scrambles the digits. Without it the first points of a large base all lie near zero.
            int multiplier = Math.max(1, Math.round(0.382f * base));
            for (int l = 0; l < count; l++) {
                coordinates[l * inputs + i] = radicalInverse(l + 1, base, multiplier);
            }
        }
        return new Centres(inputs, coordinates);
    }

    /**
     * Centres where the samples are densest, by subtractive clustering.
     *
     * @param samples one finite input vector in each row
     * @param count how many centres, from 1 to 1,024
     * @return the centres, with a width of 0.35 √inputs
     */
    public static Centres clustered(float[][] samples, int count) {
        Require.within("samples", samples.length, 1, Integer.MAX_VALUE);
        for (float[] sample : samples) {
            Require.finite("each sample", sample, samples[0].length);
        }
        return new Centres(
                samples[0].length, SubtractiveClustering.centres(samples, Require.within("centres", count, 1, MOST)));
    }

    /**
     * Centres that were found elsewhere.
     *
     * @param inputs how many, from 1 to 1,024
     * @param coordinates one centre after another; they are copied
     * @return the centres, with a width of 0.35 √inputs
     */
    public static Centres at(int inputs, float... coordinates) {
        int count = coordinates.length / Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
        return new Centres(
                inputs,
                Require.finite("coordinates", coordinates, inputs * Require.within("centres", count, 1, MOST))
                        .clone());
    }

    /**
     * Changes the width.
     *
     * @param sigma σ, in sides of the unit cube, from 0.01 to 100
     * @return the same centres with that width
     */
    public Centres withWidth(float sigma) {
        return new Centres(inputs, coordinates, sigma);
    }

    /** {@return a copy of the coordinates, one centre after another} */
    public float[] coordinates() {
        return coordinates.clone();
    }

    /** {@return σ, in sides of the unit cube} */
    public float width() {
        return width;
    }

    int inputs() {
        return inputs;
    }

    RadialLayer layer() {
        RadialLayer layer = new RadialLayer(inputs, coordinates.length / inputs);
        layer.place(coordinates, width);
        return layer;
    }

    /** A layer's centres, one after another. */
    static void exchange(RadialLayer layer, State state) {
        for (int l = 0; l < layer.units(); l++) {
            for (float[] coordinates : layer.centres()) {
                coordinates[l] = state.exchange(coordinates[l]);
            }
        }
    }

    /** From x to one of several centres that lie one after another. */
    static float squaredDistance(float[] x, float[] centres, int centre) {
        float squared = 0;
        for (int i = 0; i < x.length; i++) {
            float difference = x[i] - centres[centre * x.length + i];
            squared += difference * difference;
        }
        return squared;
    }

    private static float radicalInverse(int index, int base, int multiplier) {
        double value = 0;
        double place = 1;
        for (int rest = index; rest > 0; rest /= base) {
            place /= base;
            value += place * (rest % base * multiplier % base);
        }
        return (float) value;
    }

    private static int nextPrime(int after) {
        return BigInteger.valueOf(after).nextProbablePrime().intValue();
    }
}
