/** Time, and the way from a raw reading to a value that can be trusted. Internal. */
@NullMarked
package limbic.firmware.signal;

import org.jspecify.annotations.NullMarked;
