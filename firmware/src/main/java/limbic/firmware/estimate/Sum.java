package limbic.firmware.estimate;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.hal.device.Excursions;

/** Other sensors, by their places, added and subtracted. */
public record Sum(List<Integer> plus, List<Integer> minus) implements Derivation {
    /** As a share of the sum. A polled total's rate is no more exact. */
    private static final double NEGLIGIBLE = 0.1;

    @Override
    public List<Integer> inputs() {
        return Stream.concat(plus.stream(), minus.stream()).toList();
    }

    @Override
    public double gain(int input) {
        return input < plus.size() ? 1 : -1;
    }

    @Override
    public Estimator start(List<Sensor> sensors) {
        Sensor[] terms = inputs().stream().map(sensors::get).toArray(Sensor[]::new);
        return (total, now) -> update(total, terms, now.nanos());
    }

    /**
     * It fails while any term has failed, and else waits while any does, unless that is a pulse meter which has been
     * quiet for so long that it cannot matter.
     */
    private void update(Sensor total, Sensor[] terms, long nowNanos) {
        double value = 0;
        double least = 0;
        double most = 0;
        boolean saturated = false;
        for (int t = 0; t < terms.length; t++) {
            Sensor term = terms[t];
            if (term.health().failed() && term.health() != Health.SATURATED) {
                total.lose(Health.STALE);
                return;
            }
            saturated |= term.health() == Health.SATURATED;
            value += gain(t) * term.atLeast();
            least += gain(t) > 0 ? term.atLeast() : -term.atMost();
            most += gain(t) > 0 ? term.atMost() : -term.atLeast();
        }
        if (Double.isFinite(value) && most - least <= NEGLIGIBLE * Math.abs(value)) {
            total.update(nowNanos, value, 0, false);
            addExcursions(total, terms, true);
            addExcursions(total, terms, false);
        } else {
            total.bound(saturated ? Health.SATURATED : Health.WAITING, least, most);
        }
    }

    /** What the sum has surely reached: one term at its extreme, with every other at its opposite one. */
    private void addExcursions(Sensor total, Sensor[] terms, boolean upward) {
        double now = total.spec().calibration().invert(total.value());
        for (int t = 0; t < terms.length; t++) {
            Excursions own = terms[t].excursions();
            double others = 0;
            for (int other = 0; other < terms.length && own.size() > 0; other++) {
                others += other == t ? 0 : gain(other) * terms[other].extreme(upward != (gain(other) > 0));
            }
            for (int stretch = 0; stretch < own.size(); stretch++) {
                double one = others + gain(t) * own.low(stretch);
                double two = others + gain(t) * own.high(stretch);
                // On the other side of the sum, these are no bound, and only keep the stretches apart.
                total.addExcursion(
                        upward ? Math.max(one, now) : Math.min(one, now),
                        upward ? Math.max(two, now) : Math.min(two, now),
                        own.nanos(stretch));
            }
        }
    }
}
