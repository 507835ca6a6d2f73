package limbic.rigs.simulation;

/** The values that the manual allows. */
record Bounds(double least, double most) {
    static final Bounds ANY = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    boolean holds(double value) {
        return value >= least && value <= most;
    }

    Bounds wider(double margin) {
        return new Bounds(least - margin, most + margin);
    }

    Bounds with(double value) {
        return new Bounds(Math.min(least, value), Math.max(most, value));
    }

    double size() {
        return Math.max(Math.abs(least), Math.abs(most));
    }

    /** As the key of an expectation. */
    String reads() {
        return "reads = [" + Math.max(least, -1e18) + ", " + Math.min(most, 1e18) + "]";
    }
}
