package limbic.tools.sim;

/** The running total of a rate, as a meter shows it. */
final class Total implements Signal {
    private final Signal rate;
    private final long perMillis;
    private boolean started;
    private long lastMillis;
    private double total;

    Total(Signal rate, long perMillis) {
        this.rate = rate;
        this.perMillis = perMillis;
    }

    @Override
    public double at(long epochMillis) {
        // The rate in the middle is exact for one that is steady or ramps.
        double now = rate.at(started ? (lastMillis + epochMillis + 1) / 2 : epochMillis);
        total += started && !Double.isNaN(now) ? now * (epochMillis - lastMillis) / perMillis : 0;
        started = true;
        lastMillis = epochMillis;
        return Double.isNaN(now) ? now : rate.shown(total);
    }
}
