/**
 * The ports: all that the firmware may ask of a board. Public API.
 *
 * <p>Opening a port may block, allocate and throw. Using one allocates nothing and takes no longer than its transfer on
 * the bus, unless it says that it waits. A failing device shows in the result; only a GPIO chip that vanishes throws. A
 * port belongs to one thread.
 *
 * <p>These are for writing drivers and boards against. The boards that ship, in the packages below, are internal.
 */
@NullMarked
package limbic.hal;

import org.jspecify.annotations.NullMarked;
