/** The local socket of status, ack and shelve. Internal. */
@NullMarked
package limbic.firmware.link.socket;

import org.jspecify.annotations.NullMarked;
