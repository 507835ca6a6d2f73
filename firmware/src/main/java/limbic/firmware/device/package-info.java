/** A file for each kind of device, with its keys and its opening. {@code DeviceKinds} lists them. Internal. */
@NullMarked
package limbic.firmware.device;

import org.jspecify.annotations.NullMarked;
