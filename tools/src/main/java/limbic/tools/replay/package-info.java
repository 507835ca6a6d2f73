/** Runs recorded files through the firmware's pipeline. Internal. */
@NullMarked
package limbic.tools.replay;

import org.jspecify.annotations.NullMarked;
