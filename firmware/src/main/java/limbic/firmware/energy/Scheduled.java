package limbic.firmware.energy;

import java.util.List;
import limbic.firmware.forecast.KnownAhead;

/** A number that depends on the time: that of the first schedule in force, and {@code otherwise} outside them all. */
public record Scheduled(List<Entry> entries, double otherwise) {
    public record Entry(KnownAhead schedule, double value) {}

    public static Scheduled always(double value) {
        return new Scheduled(List.of(), value);
    }

    public double at(long epochMillis) {
        for (int e = 0; e < entries.size(); e++) {
            if (entries.get(e).schedule().at(epochMillis) > 0) {
                return entries.get(e).value();
            }
        }
        return otherwise;
    }
}
