package limbic.firmware.estimate;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.hal.device.Excursions;

/** Other sensors, by their places, added and subtracted. */
public record Sum(List<Integer> plus, List<Integer> minus) implements Arithmetic {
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
    public String describe(List<SensorSpec> sensors) {
        return (each(" + ", plus, sensors) + each(" - ", minus, sensors)).replaceFirst("^ (\\+ )?", "");
    }

    static String each(String sign, List<Integer> places, List<SensorSpec> sensors) {
        return places.stream().map(place -> sign + sensors.get(place).name()).collect(joining());
    }

    @Override
    public double of(double[] values) {
        double sum = 0;
        for (int t = 0; t < plus.size() + minus.size(); t++) {
            sum += t < plus.size() ? values[plus.get(t)] : -values[minus.get(t - plus.size())];
        }
        return sum;
    }

    /**
     * It fails while any term has failed, and else waits while any does, unless that is a pulse meter which has been
     * quiet for so long that it cannot matter.
     */
    @Override
    public void update(Sensor total, Sensor[] terms, long nowNanos) {
        update(total, terms, nowNanos, Double.NEGATIVE_INFINITY);
    }

    /** The same, but less than {@code floor} reads as that. */
    void update(Sensor total, Sensor[] terms, long nowNanos, double floor) {
        Health lack = Lack.among(terms);
        if (lack != Health.OK && lack != Health.WAITING && lack != Health.SATURATED) {
            total.lose(lack);
            return;
        }
        double value = 0;
        double least = 0;
        double most = 0;
        for (int t = 0; t < terms.length; t++) {
            Sensor term = terms[t];
            value += gain(t) * term.atLeast();
            least += gain(t) > 0 ? term.atLeast() : -term.atMost();
            most += gain(t) > 0 ? term.atMost() : -term.atLeast();
        }
        if (Double.isFinite(value) && most - least <= NEGLIGIBLE * Math.abs(value)) {
            total.update(nowNanos, Math.max(floor, value), 0, false);
            addExcursions(total, terms, true, floor);
            addExcursions(total, terms, false, floor);
        } else {
            total.bound(
                    lack == Health.SATURATED ? lack : Health.WAITING, Math.max(floor, least), Math.max(floor, most));
        }
    }

    void addExcursions(Sensor total, Sensor[] terms) {
        addExcursions(total, terms, true, Double.NEGATIVE_INFINITY);
        addExcursions(total, terms, false, Double.NEGATIVE_INFINITY);
    }

    /** What the sum has surely reached: one term at its extreme, with every other at its opposite one. */
    private void addExcursions(Sensor total, Sensor[] terms, boolean upward, double floor) {
        double now = total.spec().calibration().invert(total.value());
        for (int t = 0; t < terms.length; t++) {
            Excursions own = terms[t].excursions();
            double others = 0;
            for (int other = 0; other < terms.length && own.size() > 0; other++) {
                others += other == t ? 0 : gain(other) * terms[other].extreme(upward != (gain(other) > 0));
            }
            for (int stretch = 0; stretch < own.size(); stretch++) {
                double one = Math.max(floor, others + gain(t) * own.low(stretch));
                double two = Math.max(floor, others + gain(t) * own.high(stretch));
                // On the other side of the sum, these are no bound, and only keep the stretches apart.
                total.addExcursion(
                        upward ? Math.max(one, now) : Math.min(one, now),
                        upward ? Math.max(two, now) : Math.min(two, now),
                        own.nanos(stretch));
            }
        }
    }
}
