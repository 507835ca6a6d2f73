/** The firmware's slow side, on threads that may wait and allocate. Internal. */
@NullMarked
package limbic.firmware.link;

import org.jspecify.annotations.NullMarked;
