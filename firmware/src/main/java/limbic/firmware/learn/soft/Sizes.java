package limbic.firmware.learn.soft;

import java.util.stream.IntStream;

/**
 * Where things lie in a row, and in the features φ that are made of it.
 *
 * <p>A row is the inputs, then each delayed copy of them, and then the share of the day that has passed and whether it
 * is a weekend. The features are a constant, the clock's triangles, and then each layer's, so that the first so many
 * make a simpler model.
 */
final class Sizes {
    /** Triangles around the day, and as many again for how weekends differ. */
    static final int DAY_TRIANGLES = 12;

    static final int UNITS = 24;

    /** On a unit's firing. The first is left out of φ, since the constant stands for it. */
    static final int UNIT_TRIANGLES = 3;

    /** In steps. A copy is two exponential means in a row, so it lags by about twice its time constant. */
    private static final double SHORTEST_CONSTANT = 2;

    private static final double LEAST_LONGEST_CONSTANT = 12;
    private static final double MOST_LONGEST_CONSTANT = 4096;

    /** Quick steps get copies that reach back as far as a machine's heat does. */
    private static final double LONGEST_CONSTANT_MILLIS = 15 * 60_000;

    /** With more inputs than each of these, every one gets fewer features. */
    private static final int FEW_INPUTS = 16;

    private static final int MANY_INPUTS = 48;

    final Setup setup;
    final int inputs;

    /** Of each delayed copy, in steps. */
    final double[] timeConstants;

    /** The place in a row of the time of day. */
    final int time;

    final int rowLength;

    /** How many coordinates a unit's centre has. */
    final int dimensions;

    /** The copies that have curves, where 0 is the inputs themselves. */
    final int[] curved;

    final int triangles;
    final int firstLinear;
    final int firstCurve;
    final int firstUnit;
    final int features;

    /** The number of features of each model that is fitted, the simplest first. */
    final int[] models;

    Sizes(Setup setup) {
        this(setup, timeConstants(setup));
    }

    Sizes(Setup setup, double... timeConstants) {
        this.setup = setup;
        inputs = setup.inputs();
        this.timeConstants = timeConstants.clone();
        time = inputs * (1 + timeConstants.length);
        rowLength = time + 2;
        dimensions = inputs + (setup.clock() ? 3 : 0);
        boolean linear = setup.layers().contains(Layer.LINEAR);
        boolean fuzzy = setup.layers().contains(Layer.NEO_FUZZY);
        boolean few = inputs > FEW_INPUTS || timeConstants.length == 1;
        curved = !fuzzy ? new int[0] : few ? new int[1] : new int[] {0, timeConstants.length / 2 + 1};
        triangles = inputs > MANY_INPUTS ? 5 : 7;
        firstLinear = 1 + (setup.clock() && (linear || fuzzy) ? 2 * DAY_TRIANGLES : 0);
        firstCurve = firstLinear + (linear ? time : 0);
        firstUnit = firstCurve + curved.length * inputs * triangles;
        features = firstUnit + (setup.layers().contains(Layer.AMHNFS) ? UNITS * (UNIT_TRIANGLES - 1) : 0);
        models = IntStream.of(firstCurve, Math.min(firstUnit, firstCurve + inputs * triangles), firstUnit, features)
                .filter(end -> end > firstLinear)
                .distinct()
                .toArray();
    }

    /** Evenly spaced on a logarithmic scale. */
    private static double[] timeConstants(Setup setup) {
        double reach = setup.stepMillis() == 0 ? 0 : LONGEST_CONSTANT_MILLIS / (double) setup.stepMillis();
        double span = Math.min(MOST_LONGEST_CONSTANT, Math.max(LEAST_LONGEST_CONSTANT, reach)) / SHORTEST_CONSTANT;
        int most = setup.inputs() > MANY_INPUTS ? 2 : setup.inputs() > FEW_INPUTS ? 3 : 6;
        int copies = Math.min(most, 1 + (int) Math.ceil(Math.log(span) / Math.log(4)));
        return IntStream.range(0, copies)
                .mapToDouble(copy -> SHORTEST_CONSTANT * StrictMath.pow(span, copy / (copies - 1.0)))
                .toArray();
    }

    double longestTimeConstant() {
        return timeConstants[timeConstants.length - 1];
    }
}
