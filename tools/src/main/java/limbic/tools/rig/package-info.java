/** Runs scenarios against a configuration, in process, over a serial line, or on a real kernel. Internal. */
@NullMarked
package limbic.tools.rig;

import org.jspecify.annotations.NullMarked;
