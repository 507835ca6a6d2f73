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
        double now = rate.at(epochMillis);
        total += started && !Double.isNaN(now) ? now * (epochMillis - lastMillis) / perMillis : 0;
        started = true;
        lastMillis = epochMillis;
        return Double.isNaN(now) ? now : total;
    }
}
