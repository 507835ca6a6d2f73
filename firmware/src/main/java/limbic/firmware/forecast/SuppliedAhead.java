package limbic.firmware.forecast;

import java.util.function.Function;

/** A signal known ahead that a service supplies. It is unknown until a pipeline has given it a series. */
public record SuppliedAhead(String name) implements KnownAhead {
    @Override
    public double at(long epochMillis) {
        return Double.NaN;
    }

    @Override
    public KnownAhead suppliedBy(Function<String, KnownAhead> series) {
        return series.apply(name);
    }
}
