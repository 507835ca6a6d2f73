/** Simulated things to measure, and the bench that wires them to a simulated board. Internal. */
@NullMarked
package limbic.tools.sim;

import org.jspecify.annotations.NullMarked;
