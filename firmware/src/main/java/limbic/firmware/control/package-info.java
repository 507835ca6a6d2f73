/** Controllers, and the arbiter that decides each output. Internal. */
@NullMarked
package limbic.firmware.control;

import org.jspecify.annotations.NullMarked;
