/** The local socket behind {@code status}, {@code ack} and {@code shelve}. Internal. */
@NullMarked
package limbic.firmware.control;

import org.jspecify.annotations.NullMarked;
