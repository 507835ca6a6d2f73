/** Simulated things to measure, and the harness that wires them to a simulated board. Internal. */
@NullMarked
package limbic.tools.sim;

import org.jspecify.annotations.NullMarked;
