package limbic.tools.sim;

import java.util.function.DoubleSupplier;

/** A sequence that moves on once a period, from when it is first asked. */
final class SteppedSignal implements Signal {
    private final DoubleSupplier sequence;
    private final long periodMillis;
    private boolean started;
    private long nextMillis;
    private double value;

    SteppedSignal(DoubleSupplier sequence, long periodMillis) {
        this.sequence = sequence;
        this.periodMillis = periodMillis;
    }

    @Override
    public double at(long epochMillis) {
        if (!started) {
            started = true;
            // Changes fall midway between samples, where jitter cannot skip or repeat a value.
            nextMillis = epochMillis - periodMillis / 2;
        }
        for (; nextMillis <= epochMillis; nextMillis += periodMillis) {
            value = sequence.getAsDouble();
        }
        return value;
    }
}
