/** The demonstration: the real firmware in a simulated house. Internal. */
@NullMarked
package limbic.tools.demo;

import org.jspecify.annotations.NullMarked;
