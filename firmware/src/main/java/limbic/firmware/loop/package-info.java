/**
 * The loop: one thread that reads, learns, judges and switches on a fixed schedule, and allocates nothing. Internal.
 */
@NullMarked
package limbic.firmware.loop;

import org.jspecify.annotations.NullMarked;
