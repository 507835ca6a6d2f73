/** The schedule, the pipeline and the pins. Internal. */
@NullMarked
package limbic.firmware.loop;

import org.jspecify.annotations.NullMarked;
