package limbic.tools.sim;

/** A load that makes up for the time that it was cut, as a car or a boiler does. Energy is power times milliseconds. */
public final class DeferredLoad {
    private final double rating;
    private double backlog;
    private double wantedEnergy;
    private double drawnEnergy;

    public DeferredLoad(double rating) {
        this.rating = rating;
    }

    /** Its power over the next stretch, in which it would have drawn {@code wanted} had it never been cut. */
    public double next(double wanted, boolean cut, long millis) {
        return cut ? 0 : Math.min(Math.max(rating, wanted), wanted + backlog / (double) millis);
    }

    /** Lets that stretch pass. */
    public double draw(double wanted, boolean cut, long millis) {
        double drawn = next(wanted, cut, millis);
        backlog = Math.max(0, backlog + (wanted - drawn) * (double) millis);
        wantedEnergy += wanted * (double) millis;
        drawnEnergy += drawn * (double) millis;
        return drawn;
    }

    /** The share of its energy that it has had. */
    public double served() {
        return drawnEnergy / wantedEnergy;
    }
}
