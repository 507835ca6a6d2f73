/** What every driver has in common. Internal. */
@NullMarked
package limbic.hal.device;

import org.jspecify.annotations.NullMarked;
