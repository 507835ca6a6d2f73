package limbic.firmware.signal;

import java.util.List;

/** Other sensors, by their places, added and subtracted. With none, the sensor is a measured one. */
public record Sum(List<Integer> plus, List<Integer> minus) {
    public static final Sum NONE = new Sum(List.of(), List.of());

    public boolean isEmpty() {
        return plus.isEmpty() && minus.isEmpty();
    }

    /** Updates a sensor that is this sum. It waits while any term does, and has no reading while any has failed. */
    public void update(Sensor total, Sensor[] all, long nowNanos) {
        double value = 0;
        boolean waiting = false;
        for (int t = 0; t < plus.size() + minus.size(); t++) {
            Sensor term = all[t < plus.size() ? plus.get(t) : minus.get(t - plus.size())];
            value += t < plus.size() ? term.value() : -term.value();
            waiting |= term.health() == Health.WAITING;
        }
        if (!waiting) {
            total.update(nowNanos, value, false);
        }
    }
}
