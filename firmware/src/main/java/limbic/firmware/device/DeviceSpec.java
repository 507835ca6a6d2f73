package limbic.firmware.device;

import java.util.List;
import java.util.Optional;
import limbic.firmware.signal.Counting;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;

/**
 * A {@code [device.NAME]} table, which never changes. It has a channel for each sensor that names it, in the file's
 * order. Each kind has a static {@code read}, which {@link DeviceKinds} lists.
 */
public interface DeviceSpec {
    String name();

    /** Called once at start-up. It may wait and allocate, which the device itself must not. */
    Device open(Board board) throws HardwareException;

    /** Where a channel is wired, in words. */
    String describe(int channel);

    /** What may be wrong with its wiring, on a board with this port on its header. */
    default Optional<String> caution(HeaderPort header) {
        return Optional.empty();
    }

    /** The unit of a channel's readings, where the device fixes it. */
    default String unit(int channel) {
        return "";
    }

    /** The longest that a healthy device goes without a reading, if the cycle is faster than that. */
    long usualSilenceMillis();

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
