/** Messages to people, and the heartbeat for an outside monitor. Internal. */
@NullMarked
package limbic.firmware.link.notify;

import org.jspecify.annotations.NullMarked;
