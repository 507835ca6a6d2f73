/** What the ways in and out share. Internal. */
@NullMarked
package limbic.firmware.link;

import org.jspecify.annotations.NullMarked;
