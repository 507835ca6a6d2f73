package limbic.firmware.signal;

import java.util.List;

/** Other sensors, by their places, added and subtracted. With none, the sensor is a measured one. */
public record Sum(List<Integer> plus, List<Integer> minus) {
    public static final Sum NONE = new Sum(List.of(), List.of());

    public boolean isEmpty() {
        return plus.isEmpty() && minus.isEmpty();
    }

    /** Updates a sensor that is this sum. It fails while any term has failed, and else waits while any does. */
    public void update(Sensor total, Sensor[] all, long nowNanos) {
        double value = 0;
        for (int t = 0; t < plus.size() + minus.size(); t++) {
            Sensor term = all[t < plus.size() ? plus.get(t) : minus.get(t - plus.size())];
            if (term.health().failed()) {
                total.lose(Health.STALE);
                return;
            }
            value += t < plus.size() ? term.value() : -term.value();
        }
        if (Double.isNaN(value)) {
            total.lose(Health.WAITING);
        } else {
            total.update(nowNanos, value, 0, false);
        }
    }
}
