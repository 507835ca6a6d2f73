/** Alarms: the conditions that raise them, their states, and the outputs that they drive. Internal. */
@NullMarked
package limbic.firmware.alarm;

import org.jspecify.annotations.NullMarked;
