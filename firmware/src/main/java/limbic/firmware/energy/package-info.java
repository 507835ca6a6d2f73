/** Demand periods, and the tariffs that bill them. Internal. */
@NullMarked
package limbic.firmware.energy;

import org.jspecify.annotations.NullMarked;
