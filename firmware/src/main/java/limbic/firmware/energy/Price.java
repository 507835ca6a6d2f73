package limbic.firmware.energy;

import java.util.function.Function;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** The price of a kWh: factor × signal + base. */
public record Price(@Nullable KnownAhead signal, double factor, Scheduled base) {
    /** NaN where its signal is not known. */
    public double at(long epochMillis) {
        return (signal == null ? 0 : factor * signal.flatAt(epochMillis)) + base.at(epochMillis);
    }

    /** For a plan. Until a price is published, it is taken to be that of the same time a day or two before. */
    public double expectedAt(long epochMillis) {
        double known = signal == null ? 0 : Double.NaN;
        for (int days = 0; days <= 2 && signal != null && Double.isNaN(known); days++) {
            known = factor * signal.flatAt(epochMillis - days * Durations.DAY);
        }
        return known + base.at(epochMillis);
    }

    /** Without a date, only a price that never changes is known. */
    public double at(Moment now) {
        return now.dated() || (signal == null && base.entries().isEmpty()) ? at(now.epochMillis()) : Double.NaN;
    }

    Price suppliedBy(Function<String, KnownAhead> series) {
        return new Price(signal == null ? null : signal.suppliedBy(series), factor, base);
    }
}
