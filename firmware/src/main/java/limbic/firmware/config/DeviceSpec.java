package limbic.firmware.config;

import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.device.Device;

/** A {@code [device.NAME]} table. It has a channel for each sensor that names it, in the file's order. */
public interface DeviceSpec {
    String name();

    Device open(Board board) throws HardwareException;

    /** Where a channel is wired, in words. */
    String describe(int channel);

    /** The longest that a healthy device goes without a reading, if the cycle is faster than that. */
    long usualSilenceMillis();
}
