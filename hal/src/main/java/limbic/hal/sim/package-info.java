/**
 * A simulated board, whose chips answer the real drivers at register level. Nothing here allocates in use. Internal.
 */
@NullMarked
package limbic.hal.sim;

import org.jspecify.annotations.NullMarked;
