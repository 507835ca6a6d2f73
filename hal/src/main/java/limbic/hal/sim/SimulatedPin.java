package limbic.hal.sim;

import java.util.function.BooleanSupplier;
import limbic.hal.InputPin;
import limbic.hal.OutputPin;
import org.jspecify.annotations.Nullable;

/** A pin that counts its edges. It keeps its level when it is released, as a real one is pulled to its safe level. */
public final class SimulatedPin implements OutputPin, InputPin {
    private volatile boolean high;
    private boolean driven;
    private boolean claimed;
    private long edges;
    private @Nullable BooleanSupplier source;

    boolean claim() {
        boolean wasFree = !claimed;
        claimed = true;
        return wasFree;
    }

    void pull(boolean up) {
        high = driven ? high : up;
    }

    @Override
    public void set(boolean level) {
        edges += driven && level != high ? 1 : 0;
        high = level;
        driven = true;
    }

    @Override
    public boolean isHigh() {
        return source == null ? high : source.getAsBoolean();
    }

    /** From now on something outside the board decides its level. */
    public void follow(BooleanSupplier level) {
        source = level;
    }

    /** Whether anything has ever set a level. */
    public boolean driven() {
        return driven;
    }

    /** Changes of level since it was first driven. */
    public long edges() {
        return edges;
    }

    @Override
    public void close() {
        claimed = false;
    }
}
