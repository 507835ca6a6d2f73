/**
 * The ports: all that the firmware may ask of a board. Public API.
 *
 * <p>Opening a port may block, allocate and throw. Using one does none of these, even when the device fails, unless it
 * says that it waits. A port belongs to one thread. The packages below this one are internal.
 */
@NullMarked
package limbic.hal;

import org.jspecify.annotations.NullMarked;
