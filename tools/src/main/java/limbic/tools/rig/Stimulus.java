package limbic.tools.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;

/**
 * What one sensor sees: its signal, and whatever the scenario has done to it. Of each kind of change the latest holds,
 * and undoing one brings back the one beneath it.
 */
final class Stimulus implements Signal {
    private record Value(Object event, Signal signal, long order, boolean stuck) {}

    private record Noise(Object event, double deviation, long order) {}

    private record Misreading(Object event, DoubleUnaryOperator shown) {}

    private final Chance chance;
    private final List<Value> values = new ArrayList<>();
    private final List<Noise> noises = new ArrayList<>();
    private final List<Misreading> misreadings = new ArrayList<>();
    private long changes;

    Stimulus(Signal healthy, Chance chance) {
        this.chance = chance;
        values.add(new Value(this, healthy, 0, false));
        noises.add(new Noise(this, 0, 0));
    }

    @Override
    public double at(long epochMillis) {
        Value value = values.get(values.size() - 1);
        Noise noise = noises.get(noises.size() - 1);
        boolean quiet = noise.deviation() == 0 || (value.stuck() && value.order() > noise.order());
        return value.signal().at(epochMillis) + (quiet ? 0 : noise.deviation() * chance.normal(0, epochMillis));
    }

    /** Misreadings add up, so that a dip can follow a change of meter. */
    @Override
    public double shown(double total) {
        double shown = total;
        for (Misreading misreading : misreadings) {
            shown = misreading.shown().applyAsDouble(shown);
        }
        return shown;
    }

    /** Goes from its value now to {@code value} in a straight line, and stays there. */
    void ramp(Object event, long fromMillis, long lengthMillis, double value) {
        double start = lengthMillis == 0
                ? value
                : values.get(values.size() - 1).signal().at(fromMillis);
        Signal ramp = time -> time >= fromMillis + lengthMillis
                ? value
                : start + (value - start) * (time - fromMillis) / Math.max(1, lengthMillis);
        values.add(new Value(event, ramp, ++changes, false));
    }

    void addNoise(Object event, double deviation) {
        noises.add(new Noise(event, deviation, ++changes));
    }

    void stick(Object event, long epochMillis) {
        double value = at(epochMillis);
        values.add(new Value(event, time -> value, ++changes, true));
    }

    void misread(Object event, DoubleUnaryOperator shown) {
        misreadings.add(new Misreading(event, shown));
    }

    void undo(Object event) {
        values.removeIf(value -> value.event().equals(event));
        noises.removeIf(noise -> noise.event().equals(event));
        misreadings.removeIf(misreading -> misreading.event().equals(event));
    }
}
