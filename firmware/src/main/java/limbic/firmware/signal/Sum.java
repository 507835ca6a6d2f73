package limbic.firmware.signal;

import java.util.List;
import limbic.hal.device.Excursions;

/** Other sensors, by their places, added and subtracted. With none, the sensor is a measured one. */
public record Sum(List<Integer> plus, List<Integer> minus) {
    public static final Sum NONE = new Sum(List.of(), List.of());

    /** As a share of the sum. A polled total's rate is no more exact. */
    private static final double NEGLIGIBLE = 0.1;

    public boolean isEmpty() {
        return plus.isEmpty() && minus.isEmpty();
    }

    /**
     * Updates a sensor that is this sum. It fails while any term has failed, and else waits while any does, unless that
     * is a pulse meter which has been quiet for so long that it cannot matter.
     */
    public void update(Sensor total, Sensor[] all, long nowNanos) {
        double value = 0;
        double least = 0;
        double most = 0;
        boolean saturated = false;
        for (int t = 0; t < terms(); t++) {
            Sensor term = all[place(t)];
            if (term.health().failed() && term.health() != Health.SATURATED) {
                total.lose(Health.STALE);
                return;
            }
            saturated |= term.health() == Health.SATURATED;
            value += sign(t) * term.atLeast();
            least += sign(t) > 0 ? term.atLeast() : -term.atMost();
            most += sign(t) > 0 ? term.atMost() : -term.atLeast();
        }
        if (Double.isFinite(value) && most - least <= NEGLIGIBLE * Math.abs(value)) {
            total.update(nowNanos, value, 0, false);
            addExcursions(total, all, true);
            addExcursions(total, all, false);
        } else {
            total.bound(saturated ? Health.SATURATED : Health.WAITING, least, most);
        }
    }

    /** What the sum has surely reached: one term at its extreme, with every other at its opposite one. */
    private void addExcursions(Sensor total, Sensor[] all, boolean upward) {
        for (int t = 0; t < terms(); t++) {
            Excursions own = all[place(t)].excursions();
            if (!own.isEmpty()) {
                boolean high = upward == (sign(t) > 0);
                double reached = sign(t) * (high ? own.high() : own.low());
                for (int other = 0; other < terms(); other++) {
                    reached += other == t ? 0 : sign(other) * all[place(other)].extreme(upward != (sign(other) > 0));
                }
                double now = total.spec().calibration().invert(total.value());
                if (upward ? reached > now : reached < now) {
                    total.addExcursion(reached, high ? own.highNanos() : own.lowNanos());
                }
            }
        }
    }

    public int terms() {
        return plus.size() + minus.size();
    }

    /** Of a term's sensor. */
    public int place(int term) {
        return term < plus.size() ? plus.get(term) : minus.get(term - plus.size());
    }

    public int sign(int term) {
        return term < plus.size() ? 1 : -1;
    }
}
