/** Sensors that are made of other sensors. Internal. */
@NullMarked
package limbic.firmware.estimate;

import org.jspecify.annotations.NullMarked;
