/** Alarms: the conditions that raise them, and their states. Internal. */
@NullMarked
package limbic.firmware.alarm;

import org.jspecify.annotations.NullMarked;
