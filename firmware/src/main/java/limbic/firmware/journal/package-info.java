/** Events and history on disk. Internal. */
@NullMarked
package limbic.firmware.journal;

import org.jspecify.annotations.NullMarked;
