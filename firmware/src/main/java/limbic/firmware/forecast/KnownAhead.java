package limbic.firmware.forecast;

import java.util.function.Function;

/** A signal whose future is known, such as a schedule or a weather forecast. */
public interface KnownAhead {
    String name();

    /** The value at that time, or NaN. Called on the loop thread, so it neither waits nor allocates. */
    double at(long epochMillis);

    /** The same, where each value holds through its period, as a price does. */
    default double flatAt(long epochMillis) {
        return at(epochMillis);
    }

    /** The signal to read in a pipeline that keeps these series by name. One that is fixed needs none. */
    default KnownAhead suppliedBy(Function<String, KnownAhead> series) {
        return this;
    }
}
