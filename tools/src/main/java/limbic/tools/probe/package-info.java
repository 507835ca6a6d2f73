/** Finds out what is wired to a machine, and what it says. Internal. */
@NullMarked
package limbic.tools.probe;

import org.jspecify.annotations.NullMarked;
