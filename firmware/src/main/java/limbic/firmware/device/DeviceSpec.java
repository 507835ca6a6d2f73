package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import limbic.firmware.control.Outlet;
import limbic.firmware.meter.Counting;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.chip.AnalogInput;
import limbic.hal.device.Device;
import limbic.hal.device.RemoteSwitch;

/**
 * A {@code [device.NAME]} table, which never changes. It has a channel for each sensor that names it, in the file's
 * order. Each kind has a static {@code read}, which {@link DeviceKinds} lists.
 */
public interface DeviceSpec {
    /** The ends of what a channel can read. */
    record RawRange(double least, double most) {
        /** A converter's top code is a step below its full scale. A sine that swings further than it is clipped. */
        static RawRange of(AnalogInput input, int steps) {
            boolean signed = input.minus() != AnalogInput.GROUND;
            double most = input.fullScaleVolts() * (steps - 1) / steps;
            if (input.rms()) {
                return new RawRange(Double.NEGATIVE_INFINITY, most / Math.sqrt(2) / (signed ? 1 : 2));
            }
            // A hair less, for rounding.
            return new RawRange(signed ? -most : 0, most * (1 - 1e-9));
        }
    }

    String name();

    /** Called at start-up, and again until it succeeds. It may wait and allocate, which the device itself must not. */
    Device open(Board board) throws HardwareException;

    /** The same, for a device that also serves those of the outputs' {@code switches} that are its own. */
    default Device open(Board board, Map<Outlet, RemoteSwitch> switches) throws HardwareException {
        return open(board);
    }

    /** Where a channel is wired, in words. */
    String describe(int channel);

    /** What may be wrong with its wiring, on a board with this port on its header. */
    default Optional<String> caution(HeaderPort header) {
        return Optional.empty();
    }

    default RawRange range(int channel) {
        return new RawRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The unit of a channel's readings, where the device fixes it. */
    default String unit(int channel) {
        return "";
    }

    /** The longest that a healthy device goes without a reading, if the cycle is faster than that. */
    long usualSilenceMillis();

    default long usualSilenceMillis(int channel) {
        return usualSilenceMillis();
    }

    /** Whether a channel stands for a power, but reads a total, so that its sensor is a counter by the hour. */
    default boolean isATotal(int channel) {
        return false;
    }

    /** Whether such a total is a net one. */
    default boolean mayFall(int channel) {
        return false;
    }

    /** What the readings of a counter on it are. Pulses have {@link Device#pulseNanos times}. */
    default Counting.Kind counters() {
        return Counting.Kind.POLLED;
    }

    /** The names of the signals known ahead that it supplies. */
    default List<String> knownAhead() {
        return List.of();
    }

    /** Whether its readings come from the broker under {@code [mqtt]}. */
    default boolean needsBroker() {
        return false;
    }
}
