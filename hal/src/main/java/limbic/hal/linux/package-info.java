/** The ports on a real Linux board, through Pi4J and jSerialComm. Internal. */
@NullMarked
package limbic.hal.linux;

import org.jspecify.annotations.NullMarked;
