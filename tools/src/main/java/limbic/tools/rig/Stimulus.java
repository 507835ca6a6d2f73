package limbic.tools.rig;

import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;

/** What one sensor sees: its signal, and whatever the scenario has done to it. */
final class Stimulus implements Signal {
    private final Signal healthy;
    private final Chance chance;
    private Signal present;
    private double noise;

    Stimulus(Signal healthy, Chance chance) {
        this.healthy = healthy;
        this.chance = chance;
        present = healthy;
    }

    @Override
    public double at(long epochMillis) {
        return present.at(epochMillis) + (noise == 0 ? 0 : noise * chance.normal(0, epochMillis));
    }

    /** Goes from its value now to {@code value} in a straight line, and stays there. */
    void ramp(long fromMillis, long lengthMillis, double value) {
        double start = lengthMillis == 0 ? value : present.at(fromMillis);
        present = time -> time >= fromMillis + lengthMillis
                ? value
                : start + (value - start) * (time - fromMillis) / Math.max(1, lengthMillis);
    }

    void addNoise(double deviation) {
        noise = deviation;
    }

    void stick(long epochMillis) {
        ramp(epochMillis, 0, at(epochMillis));
        noise = 0;
    }

    void restore() {
        present = healthy;
        noise = 0;
    }
}
