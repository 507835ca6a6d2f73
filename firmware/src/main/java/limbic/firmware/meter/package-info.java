/** From a total or from pulses to a rate. Internal. */
@NullMarked
package limbic.firmware.meter;

import org.jspecify.annotations.NullMarked;
