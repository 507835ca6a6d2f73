package limbic.rigs.simulation;

/** The values that the manual allows. */
record Bounds(double least, double most) {
    static final Bounds ANY = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static final Bounds NONE = new Bounds(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    boolean holds(double value) {
        return value >= least && value <= most;
    }

    Bounds wider(double margin) {
        return new Bounds(least - margin, most + margin);
    }

    Bounds with(double value) {
        return new Bounds(Math.min(least, value), Math.max(most, value));
    }

    Bounds with(Bounds other) {
        return new Bounds(Math.min(least, other.least), Math.max(most, other.most));
    }

    Bounds plus(Bounds other) {
        return new Bounds(least + other.least, most + other.most);
    }

    Bounds minus(Bounds other) {
        return new Bounds(least - other.most, most - other.least);
    }

    /** By a factor that is not negative. */
    Bounds times(double factor) {
        return new Bounds(least * factor, most * factor);
    }

    double size() {
        return Math.max(Math.abs(least), Math.abs(most));
    }

    /** As the key of an expectation. */
    String reads() {
        return "reads = [" + Math.max(least, -1e18) + ", " + Math.min(most, 1e18) + "]";
    }
}
